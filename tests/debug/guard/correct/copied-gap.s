| A structure of which only the first member is set is copied, member by member.
        .include "program.inc"
        allocate 16, 0, %a2
        move.l  #1, (%a2)
        move.l  (%a2), 8(%a2)
        move.l  4(%a2), 12(%a2)
        free    16, %a2
        finish
