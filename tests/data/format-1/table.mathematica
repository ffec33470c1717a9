<|
 "format" -> 1,
 "program" -> "hqshapes 0.1.0",
 "facts" -> <|
  "command" -> "hqshapes table --shape thrust --mass 0.2 --grid lin:0.1:0.3:5 --digits 20 --format mathematica",
  "shape" -> "thrust, scheme P",
  "mass" -> "m = 0.2",
  "accuracy" -> "20 digits, estimated: right to one unit in the last",
  "conventions" -> "first-order terms are coefficients of C_F alpha_s/pi, over the massless Born cross section of their current (V or A); mass is the pole mass over Q"
 |>,
 "columns" -> {"e", "differential_V", "differential_A", "cumulative_V", "cumulative_A"},
 "rows" -> {
  {1*^-1, 1.6777903870514077043`20*^1, 1.3620206832840214832`20*^1, 1.1251262118624490001`20*^-1, 6.8435914836765203845`20*^-1},
  {15*^-2, 7.9334327006966103152`20*^0, 6.5879516597281986558`20*^0, 6.9438197207799901175`20*^-1, 1.1614681299201424006`20*^0},
  {2*^-1, 4.1646063932637308284`20*^0, 3.5285916286777015532`20*^0, 9.8574664974969684339`20*^-1, 1.4056915682185657455`20*^0},
  {25*^-2, 2.1256963346989930579`20*^0, 1.8277825793789553545`20*^0, 1.1387147488775693200`20*^0, 1.5362204424559715247`20*^0},
  {3*^-1, 7.6700152711125993312`20*^-1, 6.6474425256253154644`20*^-1, 1.2093830395379747849`20*^0, 1.5972229010027950317`20*^0}
 }
|>
