!> hqshapes in double and quad precision, over the C interface. hqshapes.h says what the names and
!> options mean. After a failure the value is NaN, and hqshapes_message() gives the cause.
module hqshapes
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: real64, real128
  implicit none
  private
  public :: hqshapes_distribution, hqshapes_create, hqshapes_destroy
  public :: hqshapes_eval, hqshapes_bin, hqshapes_message, hqshapes_fallback
  public :: hqshapes_set_time_limit
  public :: hqshapes_interpolant, hqshapes_interpolate, hqshapes_interpolate_masses
  public :: hqshapes_interpolant_at, hqshapes_interpolant_error, hqshapes_interpolant_destroy

  integer, parameter, public :: hqshapes_ok = 0, hqshapes_bad_input = 2, hqshapes_inaccurate = 3, &
                                hqshapes_undefined = 4, hqshapes_failure = 5

  ! Quad numbers cross as text, with enough digits that the text adds no error of note.
  integer(c_int), parameter :: quad_digits = 36
  integer, parameter :: text_length = 80

  type :: hqshapes_distribution
    private
    type(c_ptr) :: handle = c_null_ptr
  end type

  type :: hqshapes_interpolant
    private
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> hqshapes_interpolant_at(interpolant, e), or (interpolant, e, mass) over a range of masses.
  !> Both are elemental.
  interface hqshapes_interpolant_at
    module procedure interpolant_at, interpolant_at_mass
  end interface

  !> call hqshapes_eval(distribution, quantity, current, argument, value, status)
  interface hqshapes_eval
    module procedure eval_double, eval_quad
  end interface

  !> call hqshapes_bin(distribution, current, low, high, value, status)
  interface hqshapes_bin
    module procedure bin_double, bin_quad
  end interface

  interface
    integer(c_int) function c_create(shape, mass, options, handle) bind(c, name="hqshapes_create")
      import
      character(kind=c_char), intent(in) :: shape(*), mass(*), options(*)
      type(c_ptr), intent(out) :: handle
    end function

    subroutine c_destroy(handle) bind(c, name="hqshapes_destroy")
      import
      type(c_ptr), value :: handle
    end subroutine

    integer(c_int) function c_eval(handle, quantity, current, argument, value, error) &
      bind(c, name="hqshapes_eval")
      import
      type(c_ptr), value :: handle
      character(kind=c_char), intent(in) :: quantity(*)
      integer(c_signed_char), value :: current
      real(c_double), value :: argument
      real(c_double), intent(out) :: value, error
    end function

    integer(c_int) function c_bin(handle, current, low, high, value, error) &
      bind(c, name="hqshapes_bin")
      import
      type(c_ptr), value :: handle
      integer(c_signed_char), value :: current
      real(c_double), value :: low, high
      real(c_double), intent(out) :: value, error
    end function

    integer(c_int) function c_eval_text(handle, quantity, current, argument, digits, buffer, size) &
      bind(c, name="hqshapes_eval_text")
      import
      type(c_ptr), value :: handle
      character(kind=c_char), intent(in) :: quantity(*), argument(*)
      integer(c_signed_char), value :: current
      integer(c_int), value :: digits
      character(kind=c_char), intent(out) :: buffer(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_bin_text(handle, current, low, high, digits, buffer, size) &
      bind(c, name="hqshapes_bin_text")
      import
      type(c_ptr), value :: handle
      character(kind=c_char), intent(in) :: low(*), high(*)
      integer(c_signed_char), value :: current
      integer(c_int), value :: digits
      character(kind=c_char), intent(out) :: buffer(*)
      integer(c_size_t), value :: size
    end function

    integer(c_int) function c_interpolate(distribution, quantity, current, tolerance, handle) &
      bind(c, name="hqshapes_interpolate")
      import
      type(c_ptr), value :: distribution
      character(kind=c_char), intent(in) :: quantity(*)
      integer(c_signed_char), value :: current
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: handle
    end function

    integer(c_int) function c_interpolate_masses(shape, low, high, options, quantity, current, &
                                                 tolerance, handle) &
      bind(c, name="hqshapes_interpolate_masses")
      import
      character(kind=c_char), intent(in) :: shape(*), low(*), high(*), options(*), quantity(*)
      integer(c_signed_char), value :: current
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: handle
    end function

    subroutine c_interpolant_destroy(handle) bind(c, name="hqshapes_interpolant_destroy")
      import
      type(c_ptr), value :: handle
    end subroutine

    pure real(c_double) function c_at(handle, e) bind(c, name="hqshapes_interpolant_at")
      import
      type(c_ptr), value :: handle
      real(c_double), value :: e
    end function

    pure real(c_double) function c_at_mass(handle, e, mass) &
      bind(c, name="hqshapes_interpolant_at_mass")
      import
      type(c_ptr), value :: handle
      real(c_double), value :: e, mass
    end function

    pure real(c_double) function c_error(handle) bind(c, name="hqshapes_interpolant_error")
      import
      type(c_ptr), value :: handle
    end function

    type(c_ptr) function c_message() bind(c, name="hqshapes_message")
      import
    end function

    type(c_ptr) function c_fallback() bind(c, name="hqshapes_fallback")
      import
    end function

    ! Each later call on this thread is inaccurate if it takes longer. 0 lifts the limit.
    integer(c_int) function hqshapes_set_time_limit(seconds) bind(c)
      import
      real(c_double), value :: seconds
    end function

    integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  subroutine hqshapes_create(distribution, shape, mass, options, status)
    type(hqshapes_distribution), intent(out) :: distribution
    character(*), intent(in) :: shape, mass, options
    integer, intent(out) :: status
    status = c_create(trim(shape)//c_null_char, trim(adjustl(mass))//c_null_char, &
                      trim(options)//c_null_char, distribution%handle)
  end subroutine

  subroutine hqshapes_destroy(distribution)
    type(hqshapes_distribution), intent(inout) :: distribution
    call c_destroy(distribution%handle)
    distribution%handle = c_null_ptr
  end subroutine

  subroutine hqshapes_interpolate(interpolant, distribution, quantity, current, status, tolerance)
    type(hqshapes_interpolant), intent(out) :: interpolant
    type(hqshapes_distribution), intent(in) :: distribution
    character(*), intent(in) :: quantity
    character, intent(in) :: current
    integer, intent(out) :: status
    real(real64), intent(in), optional :: tolerance
    status = c_interpolate(distribution%handle, trim(quantity)//c_null_char, code(current), &
                           or_zero(tolerance), interpolant%handle)
  end subroutine

  subroutine hqshapes_interpolate_masses(interpolant, shape, low_mass, high_mass, options, &
                                         quantity, current, status, tolerance)
    type(hqshapes_interpolant), intent(out) :: interpolant
    character(*), intent(in) :: shape, low_mass, high_mass, options, quantity
    character, intent(in) :: current
    integer, intent(out) :: status
    real(real64), intent(in), optional :: tolerance
    status = c_interpolate_masses(trim(shape)//c_null_char, trim(adjustl(low_mass))//c_null_char, &
                                  trim(adjustl(high_mass))//c_null_char, &
                                  trim(options)//c_null_char, trim(quantity)//c_null_char, &
                                  code(current), or_zero(tolerance), interpolant%handle)
  end subroutine

  real(real64) function or_zero(number)
    real(real64), intent(in), optional :: number
    or_zero = 0
    if (present(number)) or_zero = number
  end function

  subroutine hqshapes_interpolant_destroy(interpolant)
    type(hqshapes_interpolant), intent(inout) :: interpolant
    call c_interpolant_destroy(interpolant%handle)
    interpolant%handle = c_null_ptr
  end subroutine

  elemental real(real64) function interpolant_at(interpolant, e)
    type(hqshapes_interpolant), intent(in) :: interpolant
    real(real64), intent(in) :: e
    interpolant_at = c_at(interpolant%handle, e)
  end function

  elemental real(real64) function interpolant_at_mass(interpolant, e, mass)
    type(hqshapes_interpolant), intent(in) :: interpolant
    real(real64), intent(in) :: e, mass
    interpolant_at_mass = c_at_mass(interpolant%handle, e, mass)
  end function

  real(real64) function hqshapes_interpolant_error(interpolant)
    type(hqshapes_interpolant), intent(in) :: interpolant
    hqshapes_interpolant_error = c_error(interpolant%handle)
  end function

  function hqshapes_message() result(message)
    character(:), allocatable :: message
    call copy_text(c_message(), message)
  end function

  !> Why a wider type took over from real64 in this thread's last evaluation; empty if none did.
  function hqshapes_fallback() result(reason)
    character(:), allocatable :: reason
    call copy_text(c_fallback(), reason)
  end function

  subroutine copy_text(source, text)
    type(c_ptr), intent(in) :: source
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(source, letters, [c_strlen(source)])
    allocate (character(size(letters)) :: text)
    text = transfer(letters, text)
  end subroutine

  subroutine eval_double(distribution, quantity, current, argument, value, status, error)
    type(hqshapes_distribution), intent(in) :: distribution
    character(*), intent(in) :: quantity
    character, intent(in) :: current
    real(real64), intent(in) :: argument
    real(real64), intent(out) :: value
    integer, intent(out) :: status
    real(real64), intent(out), optional :: error
    real(real64) :: estimate
    status = c_eval(distribution%handle, trim(quantity)//c_null_char, code(current), argument, &
                    value, estimate)
    if (present(error)) error = estimate
  end subroutine

  subroutine bin_double(distribution, current, low, high, value, status, error)
    type(hqshapes_distribution), intent(in) :: distribution
    character, intent(in) :: current
    real(real64), intent(in) :: low, high
    real(real64), intent(out) :: value
    integer, intent(out) :: status
    real(real64), intent(out), optional :: error
    real(real64) :: estimate
    status = c_bin(distribution%handle, code(current), low, high, value, estimate)
    if (present(error)) error = estimate
  end subroutine

  subroutine eval_quad(distribution, quantity, current, argument, value, status)
    type(hqshapes_distribution), intent(in) :: distribution
    character(*), intent(in) :: quantity
    character, intent(in) :: current
    real(real128), intent(in) :: argument
    real(real128), intent(out) :: value
    integer, intent(out) :: status
    character(text_length) :: buffer
    status = c_eval_text(distribution%handle, trim(quantity)//c_null_char, code(current), &
                         text_of(argument), quad_digits, buffer, int(text_length, c_size_t))
    call read_quad(buffer, value, status)
  end subroutine

  subroutine bin_quad(distribution, current, low, high, value, status)
    type(hqshapes_distribution), intent(in) :: distribution
    character, intent(in) :: current
    real(real128), intent(in) :: low, high
    real(real128), intent(out) :: value
    integer, intent(out) :: status
    character(text_length) :: buffer
    status = c_bin_text(distribution%handle, code(current), text_of(low), text_of(high), &
                        quad_digits, buffer, int(text_length, c_size_t))
    call read_quad(buffer, value, status)
  end subroutine

  integer(c_signed_char) function code(letter)
    character, intent(in) :: letter
    code = int(iachar(letter), c_signed_char)
  end function

  ! Conversions to and from text round and raise flags, so these two hold the caller's environment
  ! as the library does.
  function text_of(number) result(text)
    use, intrinsic :: ieee_exceptions
    real(real128), intent(in) :: number
    character(text_length) :: text
    ! The IEEE modules take their own kind of logical, also under -fdefault-integer-8.
    logical(kind(ieee_support_halting(ieee_invalid))), parameter :: never = .false.
    type(ieee_status_type) :: callers
    call ieee_get_status(callers)
    if (ieee_support_halting(ieee_invalid)) call ieee_set_halting_mode(ieee_all, never)
    write (text, "(rn, es72.60e4)") number
    text = trim(adjustl(text))//c_null_char
    call ieee_set_status(callers)
  end function

  !> Of a certified ball it takes the midpoint.
  subroutine read_quad(buffer, value, status)
    use, intrinsic :: ieee_arithmetic
    character(*), intent(in) :: buffer
    real(real128), intent(out) :: value
    integer, intent(inout) :: status
    logical(kind(ieee_support_halting(ieee_invalid))), parameter :: never = .false.
    type(ieee_status_type) :: callers
    integer :: fault
    call ieee_get_status(callers)
    if (ieee_support_halting(ieee_invalid)) call ieee_set_halting_mode(ieee_all, never)
    fault = 1
    if (status == hqshapes_ok) then
      read (buffer(verify(buffer, "["):index(buffer, c_null_char) - 1), *, round="nearest", &
            iostat=fault) value
      if (fault /= 0) status = hqshapes_failure
    end if
    if (fault /= 0) value = ieee_value(value, ieee_quiet_nan)
    call ieee_set_status(callers)
  end subroutine

end module
