#include "host.h"

#include <fenv.h>
#include <float.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static pid_t first_process;
static bool may_be_fork = true;

#ifdef __linux__
static void note_fork(void)
{
    may_be_fork = true;
}
#endif

/* On Linux getpid is a system call. Elsewhere a handler might outlive this library's code. */
void host_start(void)
{
    first_process = getpid();
#ifdef __linux__
    may_be_fork = pthread_atfork(NULL, NULL, note_fork) != 0;
#endif
}

int host_fork(void)
{
    pid_t process = may_be_fork ? getpid() : first_process;
    return process == first_process ? 0 : process;
}

static const char *past_blanks(const char *text)
{
    return text ? text + strspn(text, " \t\r\n") : "";
}

static bool says_no(const char *text)
{
    static const char *const words[] = {"0", "false", "no", "off"};
    for (size_t i = 0; *text && i < sizeof words / sizeof *words; i++) {
        size_t length = strlen(words[i]);
        if (strncasecmp(text, words[i], length) == 0 && !*past_blanks(text + length))
            return true;
    }
    return false;
}

bool host_wants_engine(SEXP daemon)
{
    if (TYPEOF(daemon) != VECSXP || XLENGTH(daemon) == 0)
        return false;
    SEXP url = VECTOR_ELT(daemon, 0);
    if (Rf_xlength(url) && (TYPEOF(url) != STRSXP || *past_blanks(CHAR(STRING_ELT(url, 0)))))
        return false;
    return !*past_blanks(getenv("VARIATED_URL")) &&
           !says_no(past_blanks(getenv("VARIATED_IN_PROCESS")));
}

/* By trial, which is portable and much quicker than fegetenv. */
bool host_rounds_as_usual(void)
{
    static const volatile double tiny = 0x1p-80, least = DBL_MIN;
    return 1 + tiny == 1 - tiny && least * 1.5 - least > 0;
}

SEXP host_enter_mode(void)
{
    SEXP saved = Rf_allocVector(RAWSXP, sizeof(fenv_t));
    fenv_t mode;
    fegetenv(&mode);
    memcpy(RAW(saved), &mode, sizeof mode);
    fesetenv(FE_DFL_ENV);
    return saved;
}

SEXP host_restore_mode(SEXP saved)
{
    fenv_t mode;
    if (TYPEOF(saved) == RAWSXP && XLENGTH(saved) == sizeof mode) {
        memcpy(&mode, RAW(saved), sizeof mode);
        fesetenv(&mode);
    }
    return R_NilValue;
}
