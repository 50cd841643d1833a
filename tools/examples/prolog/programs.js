export const APPEND = ["append([], L, L)", "append(T, L, R) => append([H, ...T], L, [H, ...R])"];

// A house is h(colour, nation, pet, drink, smoke), and a street is a chain of houses.
export const ZEBRA = [
  "member(X, c(X, _))",
  "member(X, T) => member(X, c(_, T))",
  "rightOf(R, L, c(L, c(R, _)))",
  "rightOf(R, L, T) => rightOf(R, L, c(_, T))",
  "rightOf(A, B, S) => nextTo(A, B, S)",
  "rightOf(B, A, S) => nextTo(A, B, S)",
  "same(X, X)",
  `(same(S, c(h(_, norwegian, _, _, _), c(_, c(h(_, _, _, milk, _), c(_, c(_, end))))))
    & member(h(red, english, _, _, _), S)
    & member(h(_, spanish, dog, _, _), S)
    & member(h(green, _, _, coffee, _), S)
    & member(h(_, ukrainian, _, tea, _), S)
    & rightOf(h(green, _, _, _, _), h(ivory, _, _, _, _), S)
    & member(h(_, _, snails, _, oldGold), S)
    & member(h(yellow, _, _, _, kools), S)
    & nextTo(h(_, _, _, _, chesterfield), h(_, _, fox, _, _), S)
    & nextTo(h(_, _, _, _, kools), h(_, _, horse, _, _), S)
    & member(h(_, _, _, juice, luckyStrike), S)
    & member(h(_, japanese, _, _, parliament), S)
    & nextTo(h(_, norwegian, _, _, _), h(blue, _, _, _, _), S)
    & member(h(_, Drinker, _, water, _), S)
    & member(h(_, Owner, zebra, _, _), S)
    => zebra(Owner, Drinker))`,
];
