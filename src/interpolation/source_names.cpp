#include <algorithm>
#include <array>

#include "interpolation/listing.hpp"

// The names that an exported function cannot have. With one of them the file would not compile, or
// a caller would get the compiler's own function in place of ours.
namespace hqshapes::detail::interpolation {
namespace {

constexpr std::string_view c_keywords =
    " alignas alignof asm auto bool break case char const constexpr continue default do double"
    " else enum extern false float for goto if inline int linux long main nullptr register"
    " restrict return short signed sizeof static static_assert struct switch thread_local true"
    " typedef typeof typeof_unqual union unix unsigned void volatile while ";

/// Those of <math.h> in C23, POSIX, glibc, musl and macOS that do not come in several types.
constexpr std::string_view c_math_names =
    " DOMAIN double_t float_t fpclassify HUGE INFINITY iscanonical iseqsig isfinite isgreater"
    " isgreaterequal isless islessequal islessgreater isnormal issignaling issubnormal isunordered"
    " iszero long_double_t MATH_ERREXCEPT math_errhandling MATH_ERRNO MAXFLOAT NAN OVERFLOW PLOSS"
    " signgam SING TLOSS UNDERFLOW X_TLOSS ";

/// Those that do, with the functions of <complex.h>. Each also exists with every type's suffix.
constexpr std::string_view c_math_families =
    " acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi cabs cacos cacosh"
    " canonicalize carg casin casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10"
    " compoundn conj copysign cos cosh cospi cpow cproj creal csin csinh csqrt ctan ctanh drem erf"
    " erfc exp exp10 exp10m1 exp2 exp2m1 expm1 fabs fdim finite floor fma fmax fmaximum"
    " fmaximum_mag fmaximum_mag_num fmaximum_num fmaxmag fmin fminimum fminimum_mag"
    " fminimum_mag_num fminimum_num fminmag fmod frexp fromfp fromfpx gamma getpayload hypot ilogb"
    " isinf isnan j0 j1 jn ldexp lgamma llogb llrint llround log log10 log10p1 log1p log2 log2p1"
    " logb logp1 lrint lround M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10 M_LN2 M_LOG10E M_LOG2E M_PI"
    " M_PI_2 M_PI_4 M_SQRT1_2 M_SQRT2 modf nan nearbyint nextafter nextdown nexttoward nextup pow"
    " pow10 pown powr remainder remquo rint rootn round roundeven rsqrt scalb scalbln scalbn"
    " setpayload setpayloadsig signbit significand sin sincos sinh sinpi sqrt tan tanh tanpi"
    " tgamma totalorder totalordermag trunc ufromfp ufromfpx y0 y1 yn ";

constexpr auto c_type_suffixes = std::to_array<std::string_view>(
    {"", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x", "f128x", "d32", "d64", "d128"});

/// The other functions of the C library that compilers know without a header.
constexpr std::string_view c_built_in_functions =
    " abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext execl execle"
    " execlp execv execve execvp exit feclearexcept fegetenv fegetexceptflag fegetround"
    " feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround fetestexcept feupdateenv ffs"
    " ffsimax ffsl ffsll fork fprintf fputc fputs free fscanf fwrite gettext imaxabs index isalnum"
    " isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper"
    " iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace"
    " iswupper iswxdigit isxdigit labs llabs malloc memchr memcmp memcpy memmove mempcpy memset"
    " posix_memalign printf putc putchar puts realloc rindex scanf snprintf sprintf sscanf stpcpy"
    " stpncpy strcasecmp strcat strchr strcmp strcpy strcspn strdup strfmon strftime strlen"
    " strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr strspn strstr toascii"
    " tolower toupper towlower towupper vfprintf vfscanf vprintf vscanf vsnprintf vsprintf "
    "vsscanf ";

/// The words that the exported text needs for itself, apart from intrinsic functions.
constexpr std::string_view fortran_keywords =
    " and bind c c_double c_int64_t contains data do else end exit fma function if implicit import"
    " in integer intent interface intrinsic iso_c_binding name none only pure result return save"
    " then use value while ";

/// The intrinsic functions of Fortran 2023, with their specific names.
constexpr std::string_view fortran_intrinsics =
    " abs achar acos acosd acosh acospi adjustl adjustr aimag aint all allocated alog alog10 amax0"
    " amax1 amin0 amin1 amod anint any asin asind asinh asinpi associated atan atan2 atan2d"
    " atan2pi atand atanh atanpi bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge"
    " bgt bit_size ble blt btest cabs ccos ceiling cexp char clog cmplx command_argument_count"
    " conjg cos cosd cosh coshape cospi count cshift csin csqrt dabs dacos dasin datan datan2 dble"
    " dcos dcosh ddim dexp digits dim dint dlog dlog10 dmax1 dmin1 dmod dnint dot_product dprod"
    " dshiftl dshiftr dsign dsin dsinh dsqrt dtan dtanh eoshift epsilon erf erfc erfc_scaled exp"
    " exponent extends_type_of failed_images findloc float floor fraction gamma get_team huge"
    " hypot iabs iachar iall iand iany ibclr ibits ibset ichar idim idint idnint ieor ifix"
    " image_index image_status index int ior iparity is_contiguous is_iostat_end is_iostat_eor"
    " ishft ishftc isign kind lbound lcobound leadz len len_trim lge lgt lle llt log log10"
    " log_gamma logical maskl maskr matmul max max0 max1 maxexponent maxloc maxval merge"
    " merge_bits min min0 min1 minexponent minloc minval mod modulo nearest new_line nint norm2"
    " not null num_images out_of_range pack parity popcnt poppar precision present product radix"
    " range rank real reduce repeat reshape rrspacing same_type_as scale scan selected_char_kind"
    " selected_int_kind selected_logical_kind selected_real_kind set_exponent shape shifta shiftl"
    " shiftr sign sin sind sinh sinpi size sngl spacing spread sqrt stopped_images storage_size"
    " sum tan tand tanh tanpi team_number this_image tiny trailz transfer transpose trim ubound"
    " ucobound unpack verify ";

/// Those that gfortran adds unless it is asked for a standard.
constexpr std::string_view gfortran_intrinsics =
    " access algama besj0 besj1 besjn besy0 besy1 besyn ccotan cdabs cdcos cdexp cdlog cdsin"
    " cdsqrt chdir chmod complex cotan cotand ctime dacosd dacosh dasind dasinh datan2d datand"
    " datanh dbesj0 dbesj1 dbesjn dbesy0 dbesy1 dbesyn dcmplx dconjg dcosd dcotan dcotand derf"
    " derfc dfloat dgamma dimag dlgama dreal dsind dtand dtime etime fdate fget fgetc fnum fput"
    " fputc fstat ftell getcwd getgid getpid getuid hostnm iargc ierrno imag imagpart int2 int8"
    " irand isatty isnan kill lgamma link lnblnk loc long lshift lstat malloc mclock mclock8 or"
    " ran rand realpart rename rshift secnds second short signal sizeof stat symlnk system time"
    " time8 ttynam umask unlink xor zabs zcos zcotan zexp zlog zsin zsqrt ";

/// Whether the word is among those in a text with a blank on both sides of each.
bool is_among(std::string_view word, std::string_view words) {
  return words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

/// Such as "fadd" or "f32mulf64", which round their result to a narrower type.
bool is_narrowing_operation(std::string_view stem) {
  return std::ranges::any_of(c_type_suffixes, [&](std::string_view type) {
    if (type.empty()) type = "d";
    return type != "l" && stem.starts_with(type) &&
           is_among(stem.substr(type.size()), " add div fma mul sqrt sub ");
  });
}

bool is_in_math_family(std::string_view name) {
  // The reentrant versions of the gamma function have their type before the "_r".
  if (name.ends_with("_r") && (name.starts_with("gamma") || name.starts_with("lgamma")))
    name.remove_suffix(2);
  return std::ranges::any_of(c_type_suffixes, [&](std::string_view suffix) {
    if (!name.ends_with(suffix)) return false;
    const std::string_view stem = name.substr(0, name.size() - suffix.size());
    return is_among(stem, c_math_families) || is_narrowing_operation(stem);
  });
}

}  // namespace

bool is_reserved_in_c(std::string_view name) {
  return is_among(name, c_keywords) || is_among(name, c_math_names) || is_in_math_family(name) ||
         is_among(name, c_built_in_functions) || name.starts_with("FP_") ||
         name.starts_with("HUGE_VAL") || name.starts_with("SNAN");
}

bool is_reserved_in_fortran(std::string_view name) {
  const std::string lower = lower_case(name);
  return is_among(lower, fortran_keywords) || is_among(lower, fortran_intrinsics) ||
         is_among(lower, gfortran_intrinsics);
}

}  // namespace hqshapes::detail::interpolation
