import { renumbered, type Atom, type Host, type HostEdge, type HostNode, type List } from "../../run/host.js";

/** The graphs that are one change simpler, those with fewer items first. No chain of them goes on for ever. */
export function* simpler({ nodes, edges }: Host): Iterable<Host> {
  for (let gone = nodes.length - 1; gone >= 0; gone--) {
    const moved = (node: number): number => (node > gone ? node - 1 : node);
    const rest = edges
      .filter(({ source, target }) => source !== gone && target !== gone)
      .map((edge) => ({ ...edge, source: moved(edge.source), target: moved(edge.target) }));
    yield renumbered({ nodes: nodes.toSpliced(gone, 1), edges: rest });
  }
  for (let gone = edges.length - 1; gone >= 0; gone--) yield renumbered({ nodes, edges: edges.toSpliced(gone, 1) });
  // A rule may need an atom in several places.
  const atoms = [...nodes, ...edges].flatMap(({ list }) => list);
  for (const shared of new Set(atoms.filter((atom, i) => atoms.indexOf(atom) < i))) {
    for (const instead of [[], ...simplerAtoms(shared).map((atom) => [atom])]) {
      const changed = <T extends HostNode | HostEdge>(item: T): T => ({
        ...item,
        list: item.list.flatMap((atom) => (atom === shared ? instead : [atom])),
      });
      yield { nodes: nodes.map(changed), edges: edges.map(changed) };
    }
  }
  for (const [i, node] of nodes.entries()) {
    if (node.root) yield { nodes: nodes.with(i, { ...node, root: false }), edges };
    for (const plainer of relabelled(node)) yield { nodes: nodes.with(i, plainer), edges };
  }
  for (const [i, edge] of edges.entries()) {
    for (const plainer of relabelled(edge)) yield { nodes, edges: edges.with(i, plainer) };
  }
}

function* relabelled<T extends HostNode | HostEdge>(item: T): Iterable<T> {
  if (item.mark !== "none") yield { ...item, mark: "none" };
  for (const list of simplerLists(item.list)) yield { ...item, list };
}

function* simplerLists(list: List): Iterable<List> {
  if (list.length > 1) yield [];
  for (const i of list.keys()) yield list.toSpliced(i, 1);
  for (const [i, atom] of list.entries()) for (const each of simplerAtoms(atom)) yield list.with(i, each);
}

/** Numbers come before strings. A string of one character is the only kind that the compiler copies safely in a list variable. */
function simplerAtoms(atom: Atom): Atom[] {
  const small = [0, 1, 2, 3];
  if (typeof atom === "number") return small.filter((each) => each < atom || atom < 0);
  const characters = [...atom];
  return [...small, ...(characters.length === 0 ? ["a"] : characters.length > 1 ? [characters.slice(1).join("")] : [])];
}
