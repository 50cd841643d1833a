/**
 * Word equations over integers.
 *
 * The letter 2k stands for the k-th symbol where that is not empty, and 2k + 1 where it may be. A system is a list of
 * words, of which each two make an equation.
 */
export type Word = readonly number[];
export type System = readonly Word[];

export const isOpen = (letter: number): boolean => (letter & 1) === 1;
