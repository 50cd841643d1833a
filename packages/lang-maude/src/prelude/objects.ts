export const OBJECTS = `
mod CONFIGURATION is
  pr BOOL .
  sorts Attribute AttributeSet Oid Cid Object Msg Portal Configuration .
  subsort Attribute < AttributeSet .
  subsorts Object Msg Portal < Configuration .
  op none : -> AttributeSet .
  op _,_ : AttributeSet AttributeSet -> AttributeSet [assoc comm id: none] .
  op <_:_|_> : Oid Cid AttributeSet -> Object .
  op none : -> Configuration .
  op __ : Configuration Configuration -> Configuration [assoc comm id: none] .
  op <> : -> Portal .
endm
mod LOOP-MODE is
  pr QID-LIST .
  sorts State System .
  op [_,_,_] : QidList State QidList -> System .
endm
`;
