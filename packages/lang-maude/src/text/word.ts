/** A token, with its offset in the text. */
export interface Word {
  readonly text: string;
  readonly at: number;
}
