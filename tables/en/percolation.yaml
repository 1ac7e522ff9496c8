# Heads, complements and modifiers in English. docs/tables.md explains the keys and the patterns.
# What stands here comes before the entries of the base.
format: 1
extends: rrg

mothers:
  NP:
    modifier: [POS]   # the neighbour 's
  NPIP:
    modifier: [POS]
  NUC_N:
    modifier: [POS]
  NUC:
    # Phrasal and light verbs: give up, go away, take place.
    complement: [PRT, ADV, N]
  NUC_A:
    complement: [PRT]   # worn out
