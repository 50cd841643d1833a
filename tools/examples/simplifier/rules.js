// A normal form is a sum of products. Each product has one integer at most, and one power of each base.
export const RULES = `
op + [assoc, comm]
op * [assoc, comm]
op plus [builtin "INT.add"]
op times [builtin "INT.mul"]
op power [builtin "INT.pow"]
op > [builtin "INT.gt"]
sort Symbol
op a, b, c, x, y, z : -> Symbol
var M, N : Int
var U, V : Symbol

// What can be written with sums, products and powers
rule X - Y = X + -1 * Y
rule neg(X) = -1 * X
rule X / Y = X * Y ^ -1

// Sums
rule M + N = plus(M, N)
rule X + 0 = X
rule X + X = 2 * X
rule N * X + X = plus(N, 1) * X
rule M * X + N * X = plus(M, N) * X

// Products
rule M * N = times(M, N)
rule X * 0 = 0
rule X * 1 = X
rule X * (Y + Z) = X * Y + X * Z
rule X * X = X ^ 2 if atom(X)
rule X ^ N * X = X ^ plus(N, 1)
rule X ^ M * X ^ N = X ^ plus(M, N)

// Powers
rule X ^ 0 = 1
rule X ^ 1 = X
rule 1 ^ X = 1
rule M ^ N = power(M, N) if N > 1
rule: (X ^ M) ^ N = X ^ times(M, N)
rule: (X * Y) ^ N = X ^ N * Y ^ N
rule: (X + Y) ^ N = X * (X + Y) ^ plus(N, -1) + Y * (X + Y) ^ plus(N, -1) if N > 1

// The factors that a power may collect
rule atom(N) = false
rule atom(X + Y) = false
rule atom(X * Y) = false
rule atom(X) = true [owise]

// Elementary functions
rule exp(0) = 1
rule ln(1) = 0
rule ln(exp(X)) = X
rule exp(X) * exp(Y) = exp(X + Y)
rule exp(X) ^ N = exp(N * X)
rule sin(0) = 0
rule cos(0) = 1
rule cos(X) ^ N = (1 - sin(X) ^ 2) * cos(X) ^ plus(N, -2) if N > 1

// The derivative of the first argument by the second. One that no rule knows stays as it is.
rule d(N, V) = 0
rule d(V, V) = 1
rule d(U, V) = 0 if U != V
rule d(X + Y, V) = d(X, V) + d(Y, V)
rule d(X * Y, V) = d(X, V) * Y + X * d(Y, V)
rule d(X ^ N, V) = N * X ^ plus(N, -1) * d(X, V)
rule d(exp(X), V) = exp(X) * d(X, V)
rule d(ln(X), V) = d(X, V) / X
rule d(sin(X), V) = cos(X) * d(X, V)
rule d(cos(X), V) = neg(sin(X)) * d(X, V)
`;
