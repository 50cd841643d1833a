/** People keep links. Never change this one: it must read for ever. */
export const VERSION_1 =
  "#v1.eJw1ykEKwjAQRuGrhH-lMFBwGXHlMcRFtNM4kGTKJJEW8UCew4tJFy7fx3sh68jwiPMBhNn0ljhXeOyCD03z0S20-iS17V3wizu51R_cMLjvBwTribcZhPZgNdnqgsmYQahqrYIQOghJo9xBiKZ9xpWQpUgOCb5ZZ8LIJs_QRMtfJBY1PmsZZeMKP4VU-f0DIo87eA";
