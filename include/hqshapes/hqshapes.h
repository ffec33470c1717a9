#ifndef HQSHAPES_H
#define HQSHAPES_H

/* The C interface. Every function may be called from several threads at once, also on one
   distribution, and none lets an exception out or touches the floating-point environment. Numbers
   in text are read exactly: "0.2", "1/3". */

/* NOLINTBEGIN(modernize-*): this header is C */
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum hqshapes_status {
  HQSHAPES_OK = 0,
  HQSHAPES_BAD_INPUT = 2,
  HQSHAPES_INACCURATE = 3, /* the value exists, but the accuracy was not reached */
  HQSHAPES_UNDEFINED = 4,  /* there is no finite value, as for F at e_min */
  HQSHAPES_FAILURE = 5     /* anything else, such as a lack of memory */
} hqshapes_status;

typedef struct hqshapes_distribution hqshapes_distribution;

/* `shape` is a name of the command line, or "formula=" and a formula.
   `mass` is the mass over Q, or "v=" and the velocity.
   `options` is NULL or a list with commas, such as "scheme=P,a=-1/2", out of
     scheme=K, a=A, z-cut=Z, beta=B, reduced, soft, angular=PART, axis=AXIS, mass-scheme=SCHEME,
     mass-scale=X, variable=NAME, norm=UNIT, method=METHOD, certify, no-fallback, weight=TEXT,
     cut=CUT, kernel=TEXT, x-range=LOW:HIGH, part=PART (of bins), yukawa=SCHEME, yukawa-scale=X
   which are as on the command line. The last two act only on S and P, and a comma within brackets
   belongs to its formula. There is also
     offset   points are e - e_min */
hqshapes_status hqshapes_create(const char* shape, const char* mass, const char* options,
                                hqshapes_distribution** distribution);
void hqshapes_destroy(hqshapes_distribution* distribution);

/* In double. `quantity` is a name of `hqshapes eval`, and `current` is 'V', 'A', 'S' or 'P'; for
   the forward-backward part V and A give its one value. `argument` is the point, the x of a kernel,
   or the order of a moment; other quantities ignore it. `error` may be NULL. After a failure both
   results are NaN. */
hqshapes_status hqshapes_eval(const hqshapes_distribution* distribution, const char* quantity,
                              char current, double argument, double* value, double* error);
hqshapes_status hqshapes_bin(const hqshapes_distribution* distribution, char current, double low,
                             double high, double* value, double* error);

/* To any number of digits, as `hqshapes eval` prints them. `argument` may be NULL where it is
   ignored. A buffer of digits + 40 characters is always enough. After a failure it is empty. */
hqshapes_status hqshapes_eval_text(const hqshapes_distribution* distribution, const char* quantity,
                                   char current, const char* argument, int digits, char* buffer,
                                   size_t size);
hqshapes_status hqshapes_bin_text(const hqshapes_distribution* distribution, char current,
                                  const char* low, const char* high, int digits, char* buffer,
                                  size_t size);

/* Piecewise polynomials for fits: see docs/interpolants.md. `quantity` is one that depends on e.
   `tolerance` is the relative error; 0 stands for 1e-12 at one mass, and for 1e-10 over a range.
   An interpolant does not need the distribution that it was made from. */
typedef struct hqshapes_interpolant hqshapes_interpolant;

hqshapes_status hqshapes_interpolate(const hqshapes_distribution* distribution,
                                     const char* quantity, char current, double tolerance,
                                     hqshapes_interpolant** interpolant);
/* `shape` and `options` are as for hqshapes_create. */
hqshapes_status hqshapes_interpolate_masses(const char* shape, const char* low_mass,
                                            const char* high_mass, const char* options,
                                            const char* quantity, char current, double tolerance,
                                            hqshapes_interpolant** interpolant);
void hqshapes_interpolant_destroy(hqshapes_interpolant* interpolant);

/* These three are plain arithmetic in the caller's environment, and leave no message. The first is
   for one mass and the second for a range. They give NaN for the other kind, for NULL, for an e
   that is not finite, and outside the range of masses. */
double hqshapes_interpolant_at(const hqshapes_interpolant* interpolant, double e);
double hqshapes_interpolant_at_mass(const hqshapes_interpolant* interpolant, double e, double mass);
/* The largest relative error that the checks against the engine found. */
double hqshapes_interpolant_error(const hqshapes_interpolant* interpolant);

/* Each later call on this thread gives HQSHAPES_INACCURATE if it takes longer. 0 lifts the limit.
 */
hqshapes_status hqshapes_set_time_limit(double seconds);

/* Why this thread's last call failed; empty if it did not. Valid until the thread's next call. */
const char* hqshapes_message(void);

/* Why a wider type took over from double in this thread's last evaluation; empty if none did. Valid
   until its next one. With the option no-fallback such a call gives HQSHAPES_INACCURATE. */
const char* hqshapes_fallback(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
