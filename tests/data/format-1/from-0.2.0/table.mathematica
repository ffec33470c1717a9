<|
 "format" -> 1,
 "program" -> "hqshapes 0.2.0",
 "facts" -> <|
  "command" -> "hqshapes table --formula 'E3*min(s13,s23)' --mass 0.1,0.2 --mass-scheme msbar --grid list:0.05,0.1 --digits 12 --format mathematica",
  "shape" -> "formula: E3*min(s13,s23)",
  "accuracy" -> "12 digits, estimated: right to one unit in the last",
  "mass-scheme" -> "msbar",
  "conventions" -> "first-order terms are coefficients of C_F alpha_s/pi, over the massless Born cross section of their current (V or A); mass is the msbar mass over Q"
 |>,
 "columns" -> {"mass", "e", "differential_V", "differential_A", "cumulative_V", "cumulative_A"},
 "rows" -> {
  {"0.1", 5*^-2, 1.15951102875`12*^2, 1.09698641963`12*^2, -5.54831851195`12*^0, -5.09706945164`12*^0},
  {"0.1", 1*^-1, 4.43999690857`12*^1, 4.22375262416`12*^1, -1.94687310856`12*^0, -1.68163134271`12*^0},
  {"0.2", 5*^-2, 6.89929384115`12*^1, 5.44631377174`12*^1, -2.56688537886`12*^0, -1.87284019574`12*^0},
  {"0.2", 1*^-1, 2.68768592414`12*^1, 2.17225619992`12*^1, -4.08876402918`12*^-1, -1.52697987794`12*^-1}
 }
|>
