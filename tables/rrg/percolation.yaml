# Heads, complements and modifiers in the layered structure of Role and Reference Grammar.
# docs/tables.md explains the keys and the patterns.
format: 1

# By the mother's category. NP also stands for NP-PERI, NP-WH and so on, unless they have an entry.
mothers:
  # ---- The sentence and the clause
  TEXT:
    head: [SENTENCE, TEXT]
    complement: [SENTENCE, TEXT]
  SENTENCE:
    head: [CLAUSE, SENTENCE, CORE, NP, PP, AP, ADVP, QP, CDP, VOC, PrDP]
    modifier: [CLAUSE, SENTENCE, PrDP, PoDP, CDP, VOC]
    complement: [NP, PP, AP, ADVP, QP, CORE, TEXT]
  CLAUSE:
    head: [CORE < NUC, CORE < CORE, CORE, CLAUSE, NUC]
    # Beside a core, a clause is an argument; beside a clause, it is coordinated.
    conjuncts: [CLAUSE]
    modifier: [PrDP, PoDP, CDP, VOC]
    complement: [CORE, CLAUSE, SENTENCE, TEXT, NP, PP, AP, ADVP, NUC]
  CORE:
    head: [NUC < V, NUC, CORE < NUC, CORE, NP]
    complement: [NP, NP-*, PP, PP-*, AP, AP-WH, ADVP, ADVP-WH, QP, NUC, CORE, CLAUSE, SENTENCE]
    modifier: [CDP, VOC]
    # The far half of a split nucleus, where it is a single particle or predicate.
    inline: ['NUC[PS=NUC] < PRT', 'NUC[PS=NUC] < ADV', 'NUC[PS=NUC] < A']
  NUC:
    # The predicate, whatever its category. An auxiliary is the head only where there is none.
    head: [V, NUC, A, AP, NP, PP, ADVP, V-*, QP, AUX-TNS, AUX, AUX-*, N, ADV]
    conjuncts: [NUC]
    complement: [V, V-PART, PRT, ADV, P, A, N, PRO, AP, NP, PP, ADVP, CORE, CLAUSE, SENTENCE]
    modifier: [AUX, AUX-*, NUC]
  PrCS: &detached
    head: [NP, NP-*, PP, PP-*, ADVP, ADVP-*, AP, AP-*, QP, QP-*, CLAUSE, CORE, SENTENCE]
    complement: [NP, NP-WH, NP-REL, PP, PP-WH, PP-REL, ADVP, AP, CORE, CLAUSE]
  PoCS: *detached
  PrDP: *detached
  PoDP: *detached
  CDP: *detached
  VOC: *detached

  # ---- Noun phrases
  NP:
    head: [CORE_N, PRO, PRO-*, NP, NP-WH, NP-REL, N, N-*, CLAUSE, CORE]
    modifier: [NP, NP-WH, NP-REL, NPIP, NPFP]
    complement: [PRO, PP, AP, CORE, CLAUSE, CLAUSE-REL]
  NPIP:
    head: [NP, NP-*]
  CORE_N:
    head: [NUC_N, NUC_Q, NUC_A, NUC_*, CORE_N, N, CORE_*]
    modifier: [QP, QP-WH, NPIP]
    complement: [NP, PP, AP, ADVP, ADVP-WH, CORE, CORE_N, CLAUSE, SENTENCE]
  NUC_N:
    head: [N, N-PROP, NUC_N, V-GER, PRO, PRO-*, QNT]
    from: right   # compounds and names end in their head
    conjuncts: [NUC_N]
    modifier: [N, NUC_N, V-GER, QNT]
    complement: [N-PROP, P, A, PP, CORE, CLAUSE, CLAUSE-REL]

  # ---- Adpositional phrases: predicative with a core, or a bare preposition and its object
  PP:
    head: [CORE_P, PP, PP-WH, PP-REL, P, P-*]
    conjuncts: [PP, PP-*]
    modifier: [PP]
    complement: [P, NP, NP-WH, NP-REL, AP, ADVP, ADVP-WH, CORE, CLAUSE, SENTENCE]
  CORE_P:
    head: [NUC_P, P, CORE_P]
    modifier: [QP, CORE_P, NUC_P]
    complement: [NP, NP-WH, NP-REL, PP, AP, ADVP, ADVP-WH, CORE, CLAUSE, SENTENCE]
  NUC_P:
    head: [P, P-*, NUC_P]
    modifier: [P, NUC_P, QNT]
    complement: [ADV, N, A]

  # ---- Adjective, adverb and quantifier phrases
  AP:
    head: [CORE_A, AP, CORE_*, A]
    modifier: [AP]
  CORE_A:
    head: [NUC_A, NUC_*, CORE_A]
    complement: [NP, PP, ADVP, ADVP-WH, CORE, CLAUSE]
  NUC_A:
    head: [A, V-PART, V-GER, NUC_A, A-*]
    modifier: [QNT]
    complement: [A, NUC_A, ADV, PRT, P, N, ADVP, ADVP-WH]
  ADVP:
    head: [CORE_ADV, ADV, ADV-*, ADVP, ADVP-WH, PRO, PRO-*, CORE_*]
    complement: [ADV, ADVP, NP, PP, CLAUSE]
  CORE_ADV:
    head: [NUC_ADV, NUC_*, CORE_ADV, ADV]
    modifier: [QP]
    complement: [NP, PP, AP, ADVP, ADVP-WH, CORE, CLAUSE]
  NUC_ADV:
    head: [ADV, N, QNT, NUC_ADV, P, A]
    from: right
    conjuncts: [NUC_ADV]
    modifier: [NUC_ADV, QNT]
    complement: [ADV, P, N, A, V, PRO, PRO-*, ADVP-WH]
  QP:
    head: [CORE_Q, QP]
    modifier: [QP]
  CORE_Q:
    head: [NUC_Q, QNT]
    modifier: [QP]
    complement: [NP, PP, ADVP-WH]
  NUC_Q:
    head: [QNT, NUC_Q]
    from: right
    conjuncts: [NUC_Q]
    modifier: [QNT, NUC_Q]

# Under any mother. These roles come before those of the mother's own entry.
everywhere:
  modifier:
    - '*-PERI'   # peripheries
    - OP-*       # operators
    - CLM        # clause-linkage markers
    - ','
    - '.'
    - ':'
    - '``'
    - "''"
    - -LRB-
    - -RRB-
    - $*         # the punctuation of NEGRA and TIGER
  inline:
    - PrCS
    - PoCS
    # A non-predicative preposition, which has no core, belongs to the frame of its governor.
    - PP < NP
    - PP < CORE
    - PP < CLAUSE

# The role of a daughter that nothing above names. `twgx tables check` lists these.
default: complement

# Where the ends of a link usually are. Ends that lie elsewhere are marked in the supertags.
links:
  detached: [PrCS, PoCS, PrDP, PoDP]   # the displaced phrase is inside one of these
  nucleus: [NUC]
  pronoun: [PRO-REL, ADV-REL]
  antecedent: [NP, NP-*]

# The constructions that reports tell apart, by the displaced phrase. Any other is topicalization.
ldds:
  wh-extraction: ['*-WH']
  relativization: ['*-REL']

# The parts of speech that reports count as nominal and as verbal.
anchors:
  nominal: [N, N-*]
  verbal: [V, V-*]
