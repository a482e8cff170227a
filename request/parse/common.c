#include "parse/common.h"

#include "basics.h"

#define FOR_EACH_VALUE .per_value = true, .max_length = 1 << 28

static const struct {
    variate_parameter about;
    uint128 most; /* Of a whole number. */
} parameters[COMMON_COUNT] = {
    [COMMON_N] =
        {.about = {.name = "n",
                   .aliases = NAMES("size", "count", "num"),
                   .kind = VARIATE_WHOLE,
                   .summary = "How many values, or rows of a vector-valued law; or their shape",
                   .domain =
                       "a whole number from 0 to 2^53, or up to 8 in brackets, such as [1000,250]",
                   .fallback = "1"},
         .most = VARIATE_STREAM_ROWS},
    [COMMON_SEED] =
        {.about = {.name = "seed",
                   .kind = VARIATE_WHOLE,
                   .summary = "Fixes the values; without it, a fresh seed is drawn and reported",
                   .domain = "a whole number from 0 to 2^128 - 1, in decimal or 0x hexadecimal"},
         .most = ~(uint128)0},
    [COMMON_STREAM] = {.about = {.name = "stream",
                                 .kind = VARIATE_WHOLE,
                                 .summary = "One of the seed's independent streams; needs seed",
                                 .domain = "a whole number from 0 to 2^64 - 1",
                                 .fallback = "0"},
                       .most = UINT64_MAX},
    [COMMON_OFFSET] = {.about = {.name = "offset",
                                 .kind = VARIATE_WHOLE,
                                 .summary = "The position of the first value or row; needs seed",
                                 .domain = "a whole number from 0 to 2^53",
                                 .fallback = "0"},
                       .most = VARIATE_STREAM_ROWS},
    [COMMON_METHOD] = {.about = {.name = "method",
                                 .kind = VARIATE_CHOICE,
                                 .summary = "The algorithm; by default the law's first, or the one "
                                            "that lists, sampling, ids or bounds need",
                                 .domain = "one of the law's methods"}},
    [COMMON_ENGINE] = {.about = {.name = "engine",
                                 .kind = VARIATE_CHOICE,
                                 .summary = "The source of random bits",
                                 .domain = "one of the engines",
                                 .fallback = "philox"}},
    [COMMON_FORMAT] =
        {.about = {.name = "format",
                   .kind = VARIATE_CHOICE,
                   .summary = "The form of the answer; without it, the Accept header chooses",
                   .domain = "one of the formats"}},
    [COMMON_DTYPE] = {.about = {.name = "dtype",
                                .kind = VARIATE_CHOICE,
                                .summary = "The type of the values; the law's own by default",
                                .domain = "one of the law's dtypes"}},
    [COMMON_SAMPLING] =
        {.about = {.name = "sampling",
                   .kind = VARIATE_CHOICE,
                   .summary = "Sobol points, Latin hypercubes or antithetic pairs make an "
                              "estimated mean more precise. The first axis of n counts points. "
                              "Sobol streams are replicates: for several inputs, see /model or "
                              "first-dimension",
                   .domain = "one of the kinds of sampling",
                   .fallback = "random"}},
    [COMMON_FIRST_DIMENSION] =
        {.about = {.name = "first-dimension",
                   .kind = VARIATE_WHOLE,
                   .summary =
                       "The first Sobol dimension to use; give each input of one model its own",
                   .domain = "a whole number from 0 to 21200",
                   .fallback = "0"},
         .most = 21200},
    [COMMON_POINTS] = {.about = {.name = "points",
                                 .kind = VARIATE_WHOLE,
                                 .summary = "The size of the whole design under sampling=latin; "
                                            "without offset, it is by default the first axis of n",
                                 .domain = "a whole number from 1 to 2^30"},
                       .most = 1 << 30},
    [COMMON_HEADER] = {.about = {.name = "header",
                                 .kind = VARIATE_CHOICE,
                                 .summary = "Whether CSV starts with a line of column names",
                                 .domain = "true or false",
                                 .fallback = "false"}},
    [COMMON_NAME] =
        {.about = {.name = "name",
                   .kind = VARIATE_FORMULA,
                   .summary =
                       "Names an event, whose values are independent of all others; needs seed",
                   .domain = "text of 1 to 64 bytes"}},
    [COMMON_ID] = {.about = {.name = "id",
                             .kind = VARIATE_WHOLE,
                             .summary = "Whose value this is: it follows from the id, and not from "
                                        "a position; needs seed",
                             .domain = "a whole number from -2^63 to 2^63 - 1",
                             FOR_EACH_VALUE}},
    [COMMON_U] = {.about = {.name = "u",
                            .kind = VARIATE_REAL,
                            .summary =
                                "A uniform of your own; the value is the law's quantile there",
                            .domain = "a number from 0 to 1",
                            FOR_EACH_VALUE}},
    [COMMON_AT_LEAST] = {.about = {.name = "at-least",
                                   .kind = VARIATE_REAL,
                                   .summary = "Truncates the law below; the bound is included",
                                   .domain = "a number, or -inf for no bound",
                                   .fallback = "-inf",
                                   FOR_EACH_VALUE}},
    [COMMON_AT_MOST] = {.about = {.name = "at-most",
                                  .kind = VARIATE_REAL,
                                  .summary = "Truncates the law above; the bound is included",
                                  .domain = "a number, or inf for no bound",
                                  .fallback = "inf",
                                  FOR_EACH_VALUE}},
};

static const char *const *const dtype_aliases[] = {
    [VARIATE_F64] = NAMES("float64"),
    [VARIATE_F32] = NAMES("float32"),
    [VARIATE_I64] = NAMES("int64"),
    [VARIATE_U8] = NAMES("uint8"),
};

static const common_choice truths[] = {{"false", NAMES("0", "no"), false},
                                       {"true", NAMES("1", "yes"), true}};

const variate_parameter *common_parameter_at(size_t id)
{
    return id < COMMON_COUNT ? &parameters[id].about : NULL;
}

const variate_parameter *common_find_parameter(const variate_distribution *law, const char *word)
{
    const variate_parameter *found = variate_find_parameter(law, word);
    for (common_id id = COMMON_ID; !found && id < COMMON_COUNT; id++)
        if (variate_same_name(parameters[id].about.name, word))
            found = &parameters[id].about;
    return found;
}

/* An argument has the very name of its parameter. */
common_id common_id_of(const variate_argument *argument)
{
    common_id id = COMMON_ID;
    while (id < COMMON_COUNT && argument->name != parameters[id].about.name)
        id++;
    return id;
}

const variate_argument *common_argument(const request *checked, common_id id)
{
    for (size_t i = 0; i < checked->argument_count; i++)
        if (checked->arguments[i].name == parameters[id].about.name)
            return &checked->arguments[i];
    return NULL;
}

bool common_suits(common_id id, const variate_distribution *distribution)
{
    if (id < COMMON_ID && id != COMMON_POINTS)
        return true;
    const variate_method *method;
    for (size_t i = 0; (method = variate_method_at(distribution, i)); i++)
        if (method->quantile)
            return id <= COMMON_ID || !distribution->rows;
    return false;
}

bool common_refuse_empty(const variate_parameter *parameter, problem *why)
{
    return problem_set(why, 400, parameter->name,
                       "%s is empty (is a variable unset?); leave it out, or send %s",
                       parameter->name, parameter->domain);
}

/* The law's own type comes first. */
static common_choice dtype_at(const variate_distribution *distribution, size_t index)
{
    variate_dtype dtype = distribution->dtype;
    for (variate_dtype other = VARIATE_F64; index && other <= VARIATE_U8; other++) {
        if (other != distribution->dtype && variate_offers_dtype(distribution, other)) {
            dtype = other;
            index--;
        }
    }
    return (common_choice){index ? NULL : variate_dtype_name(dtype), dtype_aliases[dtype], dtype};
}

common_choice common_choice_at(common_id id, const variate_distribution *distribution, size_t index)
{
    common_choice choice = {.value = (unsigned)index};
    if (id == COMMON_DTYPE)
        return dtype_at(distribution, index);
    if (id == COMMON_ENGINE)
        choice.name = variate_engine_name((variate_engine)index);
    if (id == COMMON_HEADER && index < sizeof truths / sizeof *truths)
        return truths[index];
    if (id == COMMON_SAMPLING)
        choice.name = variate_sampling_name((variate_sampling)index);
    if (id == COMMON_FORMAT)
        choice.name = request_format_name((request_format)index);
    const variate_method *method =
        id == COMMON_METHOD ? variate_method_at(distribution, index) : NULL;
    return method ? (common_choice){method->name, method->aliases, choice.value} : choice;
}

request_format common_default_format(const variate_distribution *distribution)
{
    return distribution->dtype == VARIATE_U8 ? REQUEST_BINARY : REQUEST_JSON;
}

uint128 common_most(common_id id)
{
    return parameters[id].most;
}

void common_store(common_id id, uint128 value, request *out)
{
    switch (id) {
    case COMMON_SEED:
        out->seed = (variate_seed){.low = (uint64_t)value, .high = (uint64_t)(value >> 64)};
        out->seeded = true;
        break;
    case COMMON_STREAM:
        out->stream = (uint64_t)value;
        break;
    case COMMON_OFFSET:
        out->offset = (uint64_t)value;
        break;
    case COMMON_METHOD:
        out->method = variate_method_at(out->distribution, (size_t)value);
        break;
    case COMMON_ENGINE:
        out->engine = (variate_engine)value;
        break;
    case COMMON_FORMAT:
        out->format = (request_format)value;
        break;
    case COMMON_DTYPE:
        out->dtype = (variate_dtype)value;
        break;
    case COMMON_SAMPLING:
        out->sampling = (variate_sampling)value;
        break;
    case COMMON_FIRST_DIMENSION:
        out->first_dimension = (uint64_t)value;
        break;
    case COMMON_POINTS:
        out->points = (uint64_t)value;
        break;
    case COMMON_HEADER:
        out->header = value;
        break;
    default:
        break;
    }
}
