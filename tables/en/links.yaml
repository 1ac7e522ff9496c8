# Making English training sentences with LDDs. docs/training.md explains the keys.
format: 1
extends: rrg

fronting:
  infinitive: [to]
  complementizer: (CLM 0=that)
  expletives: [it, there]   # subjects that no other can replace
  mark: '?'

  # The fronted phrases, by the gap that they leave. One that is listed twice comes twice as often.
  # The word _ stands for a phrase of the treebank with that label.
  question:
    nominal:
      - (NP-WH (PRO-WH 0=what))
      - (NP-WH (PRO-WH 0=what))
      - (NP-WH (PRO-WH 0=what))
      - (NP-WH (PRO-WH 0=what))
      - (NP-WH (PRO-WH 0=whatever))
      - (NP-WH (PRO-WH 0=who))
      - (NP-WH (PRO-WH 0=who))
      - (NP-WH (PRO-WH 0=whom))
      - (NP-WH (NPIP (NP-WH (PRO-WH 0=which))) (CORE_N 1=_))
      - (NP-WH (NPIP (NP-WH (PRO-WH 0=which))) (CORE_N 1=_))
      - (NP-WH (NPIP (NP-WH (PRO-WH 0=what))) (CORE_N 1=_))
      - (NP-WH (NPIP (NP-WH (PRO-WH 0=whose))) (CORE_N 1=_))
    personal:   # the object of a bridge verb: who did she persuade to stay
      - (NP-WH (PRO-WH 0=who))
      - (NP-WH (PRO-WH 0=who))
      - (NP-WH (PRO-WH 0=whom))
      - (NP-WH (NPIP (NP-WH (PRO-WH 0=which))) (CORE_N 1=_))
    adpositional:
      - (PP-WH (P 0=_) (NP-WH (PRO-WH 1=whom)))
      - (PP-WH (CORE_P (NUC_P (P 0=_)) (NP-WH (NPIP (NP-WH (PRO-WH 1=which))) (CORE_N 2=_))))
    oblique:
      - (ADVP-WH (ADV-WH 0=where))
    none:
      - (ADVP-WH (ADV-WH 0=why))
      - (ADVP-WH (ADV-WH 0=how))
      - (ADVP-WH (ADV-WH 0=when))
  relative:
    nominal:
      - (NP-REL (PRO-REL 0=that))
      - (NP-REL (PRO-REL 0=that))
      - (NP-REL (PRO-REL 0=that))
      - (NP-REL (PRO-REL 0=which))
      - (NP-REL (PRO-REL 0=which))
      - (NP-REL (PRO-REL 0=which))
      - (NP-REL (PRO-REL 0=who))
      - (NP-REL (PRO-REL 0=who))
      - (NP-REL (PRO-REL 0=whom))
      - (NP-REL (NPIP (NP-REL (PRO-REL 0=whose))) (CORE_N 1=_))
    personal:
      - (NP-REL (PRO-REL 0=who))
      - (NP-REL (PRO-REL 0=whom))
      - (NP-REL (PRO-REL 0=whom))
      - (NP-REL (PRO-REL 0=that))
    adpositional:
      - (PP-REL (CORE_P (NUC_P (P 0=_)) (NP-REL (PRO-REL 1=which))))
      - (PP-REL (CORE_P (NUC_P (P 0=_)) (NP-REL (PRO-REL 1=which))))
      - (PP-REL (P 0=_) (NP-REL (PRO-REL 1=whom)))
    oblique:
      - (ADVP-REL (ADV-REL 0=where))

  # Bridge verbs beside those of the treebank, by what follows them. Each has its past and its base.
  bridges:
    infinitive: [agreed agree, attempted attempt, chose choose, claimed claim, continued continue,
      decided decide, expected expect, failed fail, forgot forget, hated hate, hoped hope,
      intended intend, learned learn, liked like, longed long, loved love, managed manage,
      meant mean, needed need, offered offer, planned plan, preferred prefer, pretended pretend,
      promised promise, proposed propose, refused refuse, sought seek, started start,
      threatened threaten, tried try, wanted want, wished wish]
    object infinitive: [advised advise, allowed allow, asked ask, begged beg, commanded command,
      convinced convince, encouraged encourage, expected expect, forced force, hired hire,
      instructed instruct, invited invite, ordered order, permitted permit, persuaded persuade,
      reminded remind, taught teach, told tell, urged urge, wanted want]
    finite: [admitted admit, assumed assume, believed believe, claimed claim, expected expect,
      feared fear, felt feel, guessed guess, heard hear, hoped hope, imagined imagine,
      insisted insist, knew know, reckoned reckon, reported report, said say, suggested suggest,
      supposed suppose, suspected suspect, thought think]
    object finite: [assured assure, convinced convince, informed inform, promised promise,
      reminded remind, told tell, warned warn]

  # A phrase that leaves no gap belongs to the first verb, unless that only hedges: why do you think.
  hedges: [think, suppose, imagine, believe, reckon]

  # A direct question without an auxiliary gets one of these, and the verb's base form.
  support: [(OP-TNS 0=did), (OP-TNS 0=did), (OP-TNS 0=do), (OP-TNS 0=does), (OP-MOD 0=would)]
  endings: [ied y, ies y, ed e, ed, es, s, pped p, nned n, tted t, rred r, gged g]
  irregular: [began begin, came come, chose choose, felt feel, forgot forget, found find, got get,
    had have, has have, heard hear, knew know, learnt learn, meant mean, said say, saw see,
    sought seek, swore swear, taught teach, thought think, told tell, understood understand,
    made make, took take, gave give, went go, did do, wrote write, left leave, kept keep,
    held hold, brought bring, bought buy, met meet, sent send, ate eat, drank drink,
    broke break, caught catch, drew draw, drove drive,
    fell fall, hid hide, laid lay, led lead, lost lose, paid pay, ran run, sang sing, sat sit,
    shook shake, shot shoot, sold sell, spent spend, spoke speak, stole steal, stood stand,
    struck strike, threw throw, tore tear, won win, wore wear]
