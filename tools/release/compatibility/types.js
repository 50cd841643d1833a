// Compares two types. Assignability decides, but alone it would let three breaks pass: an optional member that is gone, a
// parameter that is gone, and a method's parameter that is narrowed. So this also walks the members and signatures.
import ts from "typescript";

const OPPOSITE = { read: "write", write: "read" };

const isObject = (type) => (type.isIntersection() ? type.types.every(isObject) : type.flags & ts.TypeFlags.Object);
const isOptional = (symbol) => symbol.flags & ts.SymbolFlags.Optional;
const best = (candidates) => candidates.toSorted((a, b) => a.length - b.length)[0];

/** Why a program that can `use` ("read" or "write") a value of the type `before` may fail with one of `after`. */
export function differences(checker, before, after, use, path, open = []) {
  if (before === after || open.some((each) => each[0] === before && each[1] === after)) return [];
  const compare = (old, now, at, how = use) => differences(checker, old, now, how, at, [...open, [before, after]]);

  function inSignature(old, now) {
    // Type parameters have no counterparts to compare with. Assignability covers them.
    if (old.typeParameters) return [];
    const parameters = old.parameters.flatMap(({ name }, i) => {
      if (i < now.parameters.length)
        return compare(
          old.getTypeParameterAtPosition(i),
          now.getTypeParameterAtPosition(i),
          `${path}(${name})`,
          OPPOSITE[use],
        );
      return [`${path}(${name}) is gone`];
    });
    // What a constructor gives is compared under the name of its class.
    if (old.declaration && ts.isConstructorDeclaration(old.declaration)) return parameters;
    return [...parameters, ...compare(old.getReturnType(), now.getReturnType(), `${path}()`)];
  }

  function inObject(old, now) {
    if (old.target && old.target === now.target) {
      const args = checker.getTypeArguments(now);
      return checker.getTypeArguments(old).flatMap((each, i) => compare(each, args[i], `${path}[]`));
    }
    const [was, is] = [old, now].map((type) => new Map(type.getProperties().map((each) => [each.escapedName, each])));
    const at = (member) => `${path}.${checker.symbolToString(member)}`;
    const kept = [...was].flatMap(([key, member]) => {
      if (key === "prototype") return [];
      if (!is.has(key)) return [`${at(member)} is gone`];
      return compare(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(is.get(key)), at(member));
    });
    const added = [...is].filter(([key, member]) => use === "write" && !was.has(key) && !isOptional(member));
    const signatures = [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
      const offered = checker.getSignaturesOfType(now, kind);
      return checker
        .getSignaturesOfType(old, kind)
        .flatMap((each) => best(offered.map((other) => inSignature(each, other))) ?? []);
    });
    return [...kept, ...added.map(([, member]) => `${at(member)} is new, and required`), ...signatures];
  }

  const [olds, nows] = [before, after].map((type) => (type.isUnion() ? type.types : [type]).filter(isObject));
  const inside = olds.flatMap((old) => (nows.includes(old) ? [] : (best(nows.map((now) => inObject(old, now))) ?? [])));
  if (inside.length > 0) return inside;
  const [source, target] = use === "read" ? [after, before] : [before, after];
  if (checker.isTypeAssignableTo(source, target)) return [];
  return [`${path} ${use === "read" ? "may give what it did not" : "no longer takes all that it did"}`];
}
