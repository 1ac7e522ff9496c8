# Facts about labels, for reading export and TIGER-XML files.
#
# RRG treebanks often cut a label at its first hyphen and keep the rest as the edge label:
# OP with the edge DEF is OP-DEF. In NEGRA, TIGER and TüBa the edge label is a grammatical
# function (SB, HD, MOD), which is no part of the category. These lists tell the two apart.

# A file with one of these categories, alone or before "_" (CORE_N), is an RRG file.
# All its edge labels are suffixes, listed below or not.
layers: [CORE, NUC, PrCS, PoCS, PrDP, PoDP]

# A file of fragments may have no layer. It is an RRG file if all its edge labels are among these.
suffixes: [ASP, CLT, DEF, DEM, GER, MOD, NEG, PART, PERI, PROP, REL, TNS, WH]

# Functions that converters add. They are never suffixes, not even in an RRG file.
functions: [HD, SB, OA, DA, OC, NK, MO, CJ]
