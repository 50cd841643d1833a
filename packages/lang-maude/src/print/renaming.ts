import type { Term } from "@eunify/core";
import type { Chunk } from "./bytes.js";
import type { Shapes } from "./shapes.js";
import type { Labels } from "./writer.js";

class Slot {
  /** The slot is empty unless this is the table's. */
  stamp = 0;
  variable: Term | undefined = undefined;
  label: Chunk | undefined = undefined;
}

const emptySlots = (count: number): Slot[] => Array.from({ length: count }, () => new Slot());

/** Names the variables of one unifier `#1`, `#2` and so on. It is a hash table that one increment empties. */
export class Renaming implements Labels {
  private slots = emptySlots(128);
  private stamp = 0;
  private filled = 0;
  private last = 0;
  private shapes: Shapes | undefined = undefined;
  private keepsNames = false;
  private taken: ReadonlySet<unknown> | undefined = undefined;

  /** Starts a problem. With `keepsNames`, only nameless variables are renamed. No new name is one of `taken`. */
  prepare(shapes: Shapes, keepsNames: boolean, taken: ReadonlySet<unknown> | undefined): void {
    this.shapes = shapes;
    this.keepsNames = keepsNames;
    this.taken = taken;
  }

  /** Starts a unifier. */
  clear(): void {
    this.stamp++;
    this.filled = this.last = 0;
  }

  of(variable: Term): Chunk {
    const slot = this.slots[variable.hash & (this.slots.length - 1)];
    return slot.stamp === this.stamp && slot.variable === variable ? (slot.label as Chunk) : this.search(variable);
  }

  /** The name for a variable that the unifier has not had yet. Only `of` remembers it. */
  create(variable: Term): Chunk {
    const shapes = this.shapes as Shapes;
    if (this.keepsNames && variable.value !== undefined) return shapes.named(variable).name;
    do this.last++;
    while (this.taken !== undefined && this.taken.has(`#${this.last}`));
    return shapes.fresh(this.last, variable.sort);
  }

  private search(variable: Term): Chunk {
    const slot = this.slotOf(variable);
    if (slot.stamp === this.stamp) return slot.label as Chunk;
    const label = this.create(variable);
    slot.stamp = this.stamp;
    slot.variable = variable;
    slot.label = label;
    if (2 * ++this.filled > this.slots.length) this.grow();
    return label;
  }

  /** The slot that holds a variable, or the empty one where it belongs. */
  private slotOf(variable: Term): Slot {
    const { slots, stamp } = this;
    const { hash, value, sort } = variable;
    for (let index = hash, stride = 1; ; index += stride++) {
      const slot = slots[index & (slots.length - 1)];
      if (slot.stamp !== stamp) return slot;
      const held = slot.variable as Term;
      if (held === variable || (value !== undefined && held.value === value && held.sort === sort)) return slot;
    }
  }

  private grow(): void {
    const held = this.slots.filter((slot) => slot.stamp === this.stamp);
    this.slots = emptySlots(2 * this.slots.length);
    for (const slot of held) Object.assign(this.slotOf(slot.variable as Term), slot);
  }
}
