% Reads all the equations of a file, and then times unifying each.
:- initialization(main, main).

main([File]) :-
    read_file_to_terms(File, Equations, []),
    garbage_collect,
    get_time(Start),
    aggregate_all(count, (member(Left = Right, Equations), unify_with_occurs_check(Left, Right)), Count),
    get_time(End),
    Seconds is End - Start,
    format('{"count":~d,"seconds":~6f}~n', [Count, Seconds]).
