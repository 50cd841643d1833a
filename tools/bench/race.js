// The 105 problems of Bürckert et al., "Opening the AC-unification race" (1988), with their published numbers of
// unifiers. There is one AC operator; capitals are variables and lower-case letters are constants.

const RIGHT_SIDES = "Ucde Uccd Uccc UVcd UVcc UVWc UVWT UUcd UUcc UUVc UUVW UUVV UUUc UUUV UUUU".split(" ");

const COUNTS_BY_LEFT_SIDE = {
  Xab: [2, 2, 2, 12, 12, 30, 56, 2, 2, 12, 30, 12, 2, 12, 2],
  Xaa: [2, 2, 2, 8, 8, 18, 32, 2, 2, 4, 10, 4, 2, 4, 2],
  XYa: [28, 20, 12, 88, 64, 204, 416, 60, 44, 144, 300, 216, 92, 196, 124],
  XYZ: [120, 75, 37, 336, 216, 870, 2161, 486, 318, 1200, 2901, 3825, 2982, 7029, 32677],
  XXa: [2, 2, 2, 60, 12, 486, 3416, 0, 0, 2, 12, 0, 2, 12, 0],
  XXY: [28, 11, 7, 228, 44, 1632, 13703, 2, 4, 18, 69, 7, 12, 47, 5],
  XXX: [2, 2, 1, 140, 28, 6006, 1044569, 2, 2, 12, 101, 13, 0, 1, 1],
};

const sum = (letters) => [...letters].join(" + ");

export const RACE = Object.entries(COUNTS_BY_LEFT_SIDE).flatMap(([left, counts]) =>
  counts.map((count, i) => ({ left: sum(left), right: sum(RIGHT_SIDES[i]), count })),
);
