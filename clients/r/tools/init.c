/* The routines that R/engine.R loads. */
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#include "cursors.h"
#include "host.h"
#include "indices.h"
#include "runs.h"
#include "serve.h"

static SEXP wants_engine(SEXP daemon)
{
    return Rf_ScalarLogical(host_wants_engine(daemon));
}

static SEXP stop(void)
{
    cursors_stop();
    return R_NilValue;
}

/* By way of the one function type that a compiler lets stand for any. */
#define ROUTINE(function) ((DL_FUNC)(void (*)(void))(function))

attribute_visible void R_init_variated(DllInfo *library);

void R_init_variated(DllInfo *library)
{
    static const R_CallMethodDef routines[] = {
        {"c_wants_engine", ROUTINE(wants_engine), 1},
        {"c_enter_mode", ROUTINE(host_enter_mode), 0},
        {"c_restore_mode", ROUTINE(host_restore_mode), 1},
        {"c_request", ROUTINE(serve_request), 6},
        {"c_law", ROUTINE(serve_law), 1},
        {"c_values", ROUTINE(runs_values), 4},
        {"c_rows", ROUTINE(runs_rows), 6},
        {"c_scaled", ROUTINE(runs_scaled), 6},
        {"c_indices", ROUTINE(indices_next), 5},
        {"c_stop", ROUTINE(stop), 0},
        {NULL, NULL, 0},
    };
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    cursors_start();
    host_start();
    indices_start();
    runs_start();
}
