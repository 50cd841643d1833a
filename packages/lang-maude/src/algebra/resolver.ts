import type { Clock, EunifyError } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import type { ModuleText } from "../module/declarations.js";
import type { Definitions } from "../module/definitions.js";
import type { Module } from "../module/module.js";
import { isBooleanWord } from "../prelude/names.js";
import { shown } from "../text/cursor.js";
import type { Word } from "../text/word.js";
import type { Argument, Expression, Mappings, ParameterText } from "./expression.js";
import { instantiate, parameterView, type View } from "./instance.js";
import { renamed } from "./renaming.js";
import type { Parameter, Unit } from "./step.js";
import { closureOf, createUnit, sumOf } from "./unit.js";
import { viewOf } from "./view.js";

/** Each level of instantiation may double the number of modules. */
const MOST_COPIED = 200_000;
/** Views lead to modules by recursion. */
const DEEPEST_VIEW = 200;

/** The parameters of the enclosing module or view, by name. */
type Scope = ReadonlyMap<string, View>;

/** Looks up the modules and views that texts name, and evaluates module expressions. It lasts until one is redefined. */
export class Resolver {
  private readonly units = new Map<ModuleText, Unit>();
  private readonly views = new Map<string, View>();
  private readonly instances = new Map<Unit, Map<string, ReturnType<typeof instantiate>>>();
  /** The modules and views that wait for what they import. */
  private readonly waiting = new Set<ModuleText>();
  private viewDepth = 0;
  private copied = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly source: Source,
    private readonly compile: (unit: Unit, clock: Clock) => Module,
  ) {}

  /** Throws if the module, or one that it imports, cannot be used. Chains of imports need no deep call stack. */
  module(name: Word, clock: Clock): Unit {
    const path: { text: ModuleText; names: Word[] }[] = [];
    const visit = (word: Word): ModuleText => {
      const text = this.definitions.module(word);
      if (this.units.has(text)) return text;
      this.begin(text, word);
      const expressions = [...text.parameters.map(({ theory }) => theory), ...text.imports];
      path.push({ text, names: expressions.flatMap(modulesIn).reverse() });
      return text;
    };
    if (this.waiting.size === 0) this.copied = 0;
    try {
      const top = visit(name);
      for (let frame = path.at(-1); frame !== undefined; frame = path.at(-1)) {
        clock.tick();
        const next = frame.names.pop();
        if (next !== undefined) visit(next);
        else {
          this.units.set(frame.text, this.link(frame.text, clock));
          this.waiting.delete(frame.text);
          path.pop();
        }
      }
      return this.units.get(top) as Unit;
    } finally {
      for (const { text } of path) this.waiting.delete(text);
    }
  }

  private begin(text: ModuleText, name: Word): void {
    if (text.fault !== undefined) throw text.fault;
    if (this.waiting.has(text)) throw this.error(name, `${shown(name.text)} is defined in terms of itself`);
    this.waiting.add(text);
  }

  private link(text: ModuleText, clock: Clock): Unit {
    const { parameters, scope } = this.bind(text.parameters, clock);
    const imports = text.imports.map((expression) => this.whole(expression, scope, clock));
    return createUnit(text, [...[...scope.values()].map(({ to }) => to), ...imports], parameters);
  }

  private bind(texts: readonly ParameterText[], clock: Clock): { parameters: Parameter[]; scope: Scope } {
    const parameters = texts.map(({ name, theory: expression }) => {
      const theory = this.whole(expression, new Map(), clock);
      if (theory.text.theory) return { name: name.text, theory };
      throw this.error(name, `a parameter needs a theory, and ${shown(theory.text.name)} is none`);
    });
    return { parameters, scope: new Map(parameters.map((parameter) => [parameter.name, parameterView(parameter)])) };
  }

  /** The value of an expression that may leave no parameter free. */
  private whole(expression: Expression, scope: Scope, clock: Clock): Unit {
    const unit = this.evaluate(expression, scope, clock);
    if (unit.parameters.length === 0) return unit;
    const message = `${shown(unit.text.name)} needs a view for its parameter ${shown(unit.parameters[0].name)}`;
    throw this.error(modulesIn(expression)[0], message);
  }

  private evaluate(expression: Expression, scope: Scope, clock: Clock): Unit {
    switch (expression.kind) {
      case "name":
        return this.module(expression.name, clock);
      case "sum": {
        const parts = expression.parts.map((part) => this.whole(part, scope, clock));
        return sumOf(parts.map(({ text }) => text.name).join(" + "), parts);
      }
      case "renaming": {
        const [name] = modulesIn(expression);
        let unit = this.evaluate(expression.of, scope, clock);
        if (this.count(unit, name, clock).some(({ text }) => text.includesBool) && touchesBool(expression.mappings)) {
          unit = sumOf(unit.text.name, [this.module({ text: "BOOL", at: name.at }, clock), unit], unit.parameters);
        }
        return renamed(unit, expression.mappings);
      }
      case "instance": {
        const [name] = modulesIn(expression);
        return this.instance(this.evaluate(expression.of, scope, clock), name, expression.args, scope, clock).unit;
      }
    }
  }

  private instance(
    module: Unit,
    name: Word,
    args: readonly Argument[],
    scope: Scope,
    clock: Clock,
  ): ReturnType<typeof instantiate> & { views: View[] } {
    const { parameters } = module;
    if (parameters.length !== args.length) {
      const count = `${parameters.length} parameter${parameters.length === 1 ? "" : "s"}`;
      throw this.error(name, `${shown(name.text)} has ${count}, and is given ${args.length}`);
    }
    const views = args.map((arg, index) => {
      const view = this.argument(arg, scope, clock);
      const [given, needed] = [view.from.text.name, parameters[index].theory.text.name];
      if (given === needed) return view;
      throw this.error(
        arg.name,
        `${shown(view.name)} is for the theory ${shown(given)}, but ${shown(needed)} is needed`,
      );
    });
    const known = this.instances.get(module) ?? new Map<string, ReturnType<typeof instantiate>>();
    this.instances.set(module, known);
    const key = views.map((view) => view.name).join();
    const shareable = views.every(({ to }) => !to.open);
    let instance = shareable ? known.get(key) : undefined;
    if (instance === undefined) {
      this.count(module, name, clock);
      instance = instantiate(module, views);
      if (shareable) known.set(key, instance);
    }
    return { ...instance, views };
  }

  private argument({ name, args }: Argument, scope: Scope, clock: Clock): View {
    const parameter = args.length === 0 ? scope.get(name.text) : undefined;
    if (parameter !== undefined) return parameter;
    const view = this.view(name, clock);
    if (args.length === 0 && view.to.parameters.length === 0) return view;
    const { unit, step, views } = this.instance(view.to, name, args, scope, clock);
    if (unit.parameters.length > 0) throw this.error(name, `${shown(name.text)} is left with a free parameter`);
    const full = `${view.name}{${views.map((each) => each.name).join()}}`;
    return { name: full, from: view.from, to: unit, steps: [...view.steps, step] };
  }

  private view(name: Word, clock: Clock): View {
    const known = this.views.get(name.text);
    if (known !== undefined) return known;
    const text = this.definitions.view(name);
    if (this.viewDepth > DEEPEST_VIEW) throw this.error(name, `views may rest on each other only ${DEEPEST_VIEW} deep`);
    this.begin(text, name);
    this.viewDepth++;
    try {
      const ends = text.ends as NonNullable<typeof text.ends>;
      const { parameters, scope } = this.bind(text.parameters, clock);
      const from = this.whole(ends.from, new Map(), clock);
      let to = this.whole(ends.to, scope, clock);
      if (scope.size > 0) to = sumOf(text.name, [...[...scope.values()].map((each) => each.to), to], parameters);
      const view = viewOf({ text, from, to, source: this.source, compile: this.compile, clock });
      this.views.set(name.text, view);
      return view;
    } finally {
      this.viewDepth--;
      this.waiting.delete(text);
    }
  }

  /** The modules that are about to be copied. */
  private count(unit: Unit, name: Word, clock: Clock): Unit[] {
    const closure = closureOf(unit);
    clock.tick(closure.length);
    if ((this.copied += closure.length) <= MOST_COPIED) return closure;
    throw this.error(name, "renaming and instantiation go through more than the limit of 200,000 modules");
  }

  private error({ at }: Word, message: string): EunifyError {
    return this.source.error(at, message);
  }
}

function modulesIn(expression: Expression): Word[] {
  if (expression.kind === "name") return [expression.name];
  return expression.kind === "sum" ? expression.parts.flatMap(modulesIn) : modulesIn(expression.of);
}

/** Whether a renaming needs the implicit import of `BOOL`. */
function touchesBool({ sorts, operators }: Mappings): boolean {
  return sorts.some(([from]) => from.text === "Bool") || operators.some(({ from }) => isBooleanWord(from.join("")));
}
