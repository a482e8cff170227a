/* What a law's set-up works with. Parameters are named by their index in the law. */
#ifndef LAW_SETUP_H
#define LAW_SETUP_H

#include "law/arena.h"
#include "law/error.h"
#include "law/law.h"
#include "law/notes.h"
#include "law/plan.h"

struct setup {
    const struct law *law;
    size_t method;
    variate_dtype dtype;
    variate_argument *arguments; /* One for each parameter; its name is NULL if not in force. */
    bool given[LAW_MAX_PARAMETERS];
    struct plan *plan; /* Starts as one unbounded value a row, neither moved nor scaled. */
    double largest;    /* The largest size that a value may have. Bounds may make it infinite. */
    struct operands *operands;
    size_t entry;  /* The entry of the lists that is being checked. */
    bool deferred; /* The lists are filled later, and are not to be read. */
    const variate_options *options;
    struct arena *arena;
    struct notes *notes;
    struct cancel *cancel;
    variate_error *error;
};

/* Returns from the calling function if `call` fails. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        variate_status status_ = (call);                                                           \
        if (status_ != VARIATE_OK)                                                                 \
            return status_;                                                                        \
    } while (0)

/* The plan's room for a law's own state. */
#define SETUP_STATE(setup, type)                                                                   \
    __extension__({                                                                                \
        _Static_assert(sizeof(type) <= sizeof(setup)->plan->state, "the state fits the plan");     \
        (type *)(void *)(setup)->plan->state;                                                      \
    })

/*
 * A law may pass the range of its type with a chance of at most 1e-15. An exponential passes
 * RARE_EXPONENTIAL, and a Gaussian's size passes RARE_GAUSSIAN, with a little less than that.
 */
#define RARE_EXPONENTIAL 34.6
#define RARE_GAUSSIAN 8.03

/* In nanoseconds. */
#define USUAL_VALUE_COST 20.0

/* The largest size that a law's values may have in a type. */
static inline double law_largest(const struct law *law, variate_dtype dtype)
{
    return law->about.dtype == VARIATE_I64 ? WHOLE_LIMIT : dtype == VARIATE_F32 ? FLT_MAX : DBL_MAX;
}

/* Whether the method in force is a quantile: see supply_uniforms. */
static inline bool setup_is_quantile(const struct setup *setup)
{
    return setup->law->methods[setup->method].quantile;
}

/* Whether it is one that makes no table. */
static inline bool setup_is_direct(const struct setup *setup)
{
    return setup_is_quantile(setup) && !setup->law->methods[setup->method].tabulated;
}

static inline bool setup_is_whole(const struct setup *setup, size_t parameter)
{
    return setup->law->parameters[parameter].about.kind == VARIATE_WHOLE;
}

/* Whether a number was given as a list, with an entry for each value. */
static inline bool setup_is_list(const struct setup *setup, size_t parameter)
{
    const variate_parameter *about = &setup->law->parameters[parameter].about;
    return about->per_value && setup->arguments[parameter].kind != about->kind;
}

/* The value of a real or whole parameter. Here and below, a list stands for its `entry`. */
static inline int64_t setup_whole(const struct setup *setup, size_t parameter)
{
    const variate_argument *argument = &setup->arguments[parameter];
    return setup_is_list(setup, parameter) ? argument->integers[setup->entry] : argument->whole;
}

static inline double setup_number(const struct setup *setup, size_t parameter)
{
    const variate_argument *argument = &setup->arguments[parameter];

    if (setup_is_whole(setup, parameter))
        return (double)setup_whole(setup, parameter);
    return setup_is_list(setup, parameter) ? argument->values[setup->entry] : argument->real;
}

/* "name=value", for a message. */
struct argument_text {
    char text[104];
} setup_show(const struct setup *setup, size_t parameter);

/* Just the name, or "name[3][4]" for an entry. */
struct argument_text setup_name(const struct setup *setup, size_t parameter);

/* The same for any list of `length` entries; with none, for a single number. */
struct argument_text setup_entry_name(const struct setup *setup, const char *list, size_t length);

variate_status setup_refuse(const struct setup *setup, size_t parameter, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Says what was understood, and how to ask for the other meaning. */
void setup_note(const struct setup *setup, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Long set-up calls TRY on this about every millisecond. */
variate_status setup_go_on(const struct setup *setup);

/* Refuses both together; if `other` was given, `usual` loses its default. */
variate_status setup_either(struct setup *setup, size_t usual, size_t other);

/* Refuses parameters that are not in order: below, or at most if `may_equal`. */
variate_status setup_ordered(const struct setup *setup, size_t lower, size_t upper, bool may_equal);

/* Finds the largest entry of a list, and refuses a list of zeros. */
variate_status setup_largest(const struct setup *setup, size_t parameter, double *largest);

/* Refuses, blaming `parameter`, unless the type can hold `reach`, a size that is rarely passed. */
variate_status setup_reach(const struct setup *setup, size_t parameter, double reach);

/* Keeps values in [low, high], and refuses, blaming `parameter`, if the type has none there. */
variate_status setup_bounds(struct setup *setup, size_t parameter, double low, double high);

variate_status setup_refuse_range(const struct setup *setup, size_t parameter);

/*
 * Rows of `width` values, as many to a block as BLOCK_VALUES allows, and at least one. A law whose
 * values take far more than USUAL_VALUE_COST then states the plan's block_cost itself.
 */
void setup_rows(struct setup *setup, size_t width);

/* Room for `count` 8-byte items and a kernel's slack, for the life of the generator; or NULL. */
void *setup_allocate(struct setup *setup, size_t count);

#endif
