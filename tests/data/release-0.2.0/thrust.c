#include <hqshapes/hqshapes.h>
#include <stdio.h>

int main(void) {
  hqshapes_distribution* thrust = NULL;
  double value = 0;
  double error = 0;
  char digits[90];
  const int failed =
      hqshapes_create("thrust", "0.2", "scheme=P", &thrust) != HQSHAPES_OK ||
      hqshapes_eval(thrust, "differential", 'V', 0.1, &value, &error) != HQSHAPES_OK ||
      hqshapes_eval_text(thrust, "differential", 'V', "0.1", 50, digits, sizeof digits) !=
          HQSHAPES_OK;
  if (failed) {
    fprintf(stderr, "%s\n", hqshapes_message());
  } else {
    printf("%.15g +/- %.1g\n%s\n", value, error, digits);
  }
  hqshapes_destroy(thrust);
  return failed;
}
