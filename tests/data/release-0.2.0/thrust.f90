program thrust_example
  use, intrinsic :: iso_fortran_env, only: real64, real128
  use hqshapes
  implicit none
  type(hqshapes_distribution) :: thrust
  real(real64) :: double
  real(real128) :: quad
  integer :: status

  call hqshapes_create(thrust, "thrust", "0.2", "scheme=P", status)
  if (status == hqshapes_ok) call hqshapes_eval(thrust, "differential", "V", 0.1_real64, double, status)
  if (status == hqshapes_ok) call hqshapes_eval(thrust, "differential", "V", 0.1_real128, quad, status)
  if (status /= hqshapes_ok) error stop hqshapes_message()
  print "(es22.15, /, es39.32)", double, quad
  call hqshapes_destroy(thrust)
end program
