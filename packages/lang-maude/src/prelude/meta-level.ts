// Of the meta-level only the names of the sorts are known. That lets a module import it and still be used in the
// kinds that it leaves alone.

const SORTS = `
    Assignment Attr AttrSet CallStrategy Condition Constant Context EmptyCommaList EmptyQidSet EqCondition Equation
    EquationSet Expression FModule FTheory GTermList GroundTerm GroundTermList Header Hook HookList Import
    ImportList Kind KindSet MatchOrUnificationPair MatchPair MatchPair? MatchingProblem MembAx MembAxSet Module
    ModuleExpression NarrowingApplyResult NarrowingApplyResult? NarrowingSearchPathResult
    NarrowingSearchPathResult? NarrowingSearchResult NarrowingSearchResult? NarrowingStep NarrowingTrace
    NeCTermList NeGroundTermList NeHookList NeKindSet NeParameterDeclList NeParameterList NeQidList NeQidSet
    NeSortSet NeTermList NeTypeList NeTypeSet NeVariableSet OpDecl OpDeclSet OpMapping OpMappingSet ParameterDecl
    ParameterDeclList ParameterList PatternSubjectPair PrintOption PrintOptionSet Qid QidList QidSet Renaming
    RenamingSet Result4Tuple Result4Tuple? ResultPair ResultPair? ResultTriple ResultTriple? Rule RuleApplication
    RuleSet SModule STheory SmtResult SmtResult? Sort SortMapping SortMappingSet SortSet SrewriteOption StratDecl
    StratDeclSet StratDefSet StratDefinition StratMapping StratMappingSet StratModule StratTheory Strategy
    Strategy? StrategyList SubsortDecl SubsortDeclSet Substitution Substitution? Term TermList TermQid Trace Trace?
    TraceStep Type Type? TypeList TypeListSet TypeSet UnificandPair UnificationPair UnificationPair?
    UnificationProblem UnificationTriple UnificationTriple? UsingPair UsingPairSet Variable VariableSet Variant
    Variant? VariantOption VariantOptionSet View ViewExpression`;

const outline = (name: string): string => `fmod ${name} is pr QID . sorts Nat ${SORTS} . endfm`;

export const metaLevel = (): string => `
${["TERM", "CONDITION", "STRATEGY", "MODULE", "VIEW"].map((name) => outline(`META-${name}`)).join("\n")}
${outline("LEXICAL")}
fmod META-LEVEL is pr QID + NAT-LIST + BOUND + ${NUMBERS} . sorts ${SORTS} . endfm
fmod ${NUMBERS} is pr NAT . sort Parent . subsort Nat < Parent . op none : -> Parent . endfm
`;

const NUMBERS = "<META-NUMBERS>";
