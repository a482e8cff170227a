/* One statement of a model, cut into its parts. Its formulas are still text. */
#ifndef MODEL_TEXT_STATEMENT_H
#define MODEL_TEXT_STATEMENT_H

#include "model/text/names.h"

enum statement_kind {
    STATEMENT_LAW,     /* name ~ law(settings) */
    STATEMENT_FORMULA, /* name = value */
    STATEMENT_PAIR,    /* measure(name, other) = value */
    STATEMENT_MATRIX,  /* measure(*) = value */
    STATEMENT_COPULA,  /* copula = t(df=value); the value is empty for the Gaussian */
};

enum measure { MEASURE_SPEARMAN, MEASURE_KENDALL, MEASURE_RHO };
extern const char *const statement_measures[];

enum setting_form {
    FORM_FORMULA,
    FORM_LIST,   /* Formulas, with commas between; `value` is without the brackets. */
    FORM_INPUT,  /* The name of a whole list or matrix. */
    FORM_QUOTED, /* `value` is without the quotes. */
};

struct setting {
    const variate_parameter *parameter; /* The law's, or one of the two below. */
    enum setting_form form;
    const char *at;
    struct piece value;
};

extern const variate_parameter statement_at_least, statement_at_most;
enum { STATEMENT_MAX_SETTINGS = LAW_MAX_PARAMETERS + 2 };

struct statement {
    enum statement_kind kind;
    enum measure measure;
    const char *at;
    struct piece name, other, value;
    const variate_distribution *law;
    const char *law_at;
    struct setting *settings; /* A part of the arena; NULL if there are none. */
    size_t setting_count;
};

/* `text` is trimmed, and not empty. */
variate_status statement_read(struct model_source *source, struct piece text,
                              struct statement *statement);

/* Whether a column may have this law. */
bool statement_allows(const variate_distribution *law);

#endif
