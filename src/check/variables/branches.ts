// The conditions under which a part of a template runs. Conditions are never evaluated, only told apart.

/** One side of a condition, inside the branch that holds the condition. The root is what every render runs. */
export class Branch {
  readonly parent: Branch | undefined;
  /** The other side of the same condition. */
  opposite: Branch | undefined;
  readonly #depth: number;
  #combined: Map<Branch, Branch> | undefined;

  constructor(parent?: Branch) {
    this.parent = parent;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  /** The two sides of a new condition. */
  split(): [Branch, Branch] {
    const [yes, no] = [new Branch(this), new Branch(this)];
    yes.opposite = no;
    no.opposite = yes;
    return [yes, no];
  }

  #isInside(outer: Branch): boolean {
    let branch: Branch = this;
    while (branch.#depth > outer.#depth) branch = branch.parent as Branch;
    return branch === outer;
  }

  /** The branch in which the conditions of both hold. */
  and(other: Branch | undefined): Branch {
    if (!other || this.#isInside(other)) return this;
    if (other.#isInside(this)) return other;
    this.#combined ??= new Map();
    if (!this.#combined.has(other)) this.#combined.set(other, new Branch(this));
    return this.#combined.get(other) as Branch;
  }
}

/** Whether a render that reaches any of `reached` is sure to reach one of `certain` too. */
export function covers(certain: Iterable<Branch>, reached: Iterable<Branch>): boolean {
  const sure = new Set(certain);
  // What happens on both sides of a condition happens whichever is taken.
  for (const { parent, opposite } of sure) if (parent && opposite && sure.has(opposite)) sure.add(parent);
  for (const start of reached) {
    let branch: Branch | undefined = start;
    while (branch && !sure.has(branch)) branch = branch.parent;
    if (!branch) return false;
  }
  return true;
}
