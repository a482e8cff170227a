#include "parse/value.h"

#include "parse/list.h"
#include "text/names.h"

span value_unbox(span text)
{
    return span_unwrap(span_unwrap(text, '[', ']'), '"', '"');
}

/* [4] is a single number, but (4) and [[4]] are lists. */
static bool has_list_brackets(span text)
{
    return span_take(&text, "(") ||
           (span_take(&text, "[") &&
            (span_has(text, ',') || span_has(text, '[') || span_has(text, '(')));
}

bool value_is_list(span text, const variate_parameter *parameter)
{
    if (parameter->kind == VARIATE_REAL || parameter->kind == VARIATE_WHOLE)
        return parameter->per_value &&
               (has_list_brackets(text) || !span_unwrap(text, '[', ']').length);
    return parameter->kind != VARIATE_CHOICE && parameter->kind != VARIATE_FORMULA;
}

static bool check_number(number_status status, span text, const variate_parameter *parameter,
                         problem *why)
{
    if (status == NUMBER_OK)
        return true;
    bool list = status == NUMBER_COMMA && has_list_brackets(text);
    return problem_set(
        why, 400, parameter->name, "%s='%s' %s; it must be %s%s", parameter->name, quote(text).text,
        list ? "is a list" : list_fault(text, status), parameter->domain,
        parameter->per_value ? ", or a list of them in brackets, such as [1,2]" : "");
}

static bool refuse_choice(span text, const char *name, const names_search *search, problem *why)
{
    return problem_set(why, 400, name, "%s='%s' is not on offer%s; it must be one of: %s", name,
                       quote(text).text, names_suggest(search, "").text, search->offered);
}

static bool read_common_choice(span text, common_id id, const variate_distribution *distribution,
                               uint128 *value, problem *why)
{
    names_word word = names_word_of(value_unbox(text));
    common_choice choice;
    for (size_t i = 0; (choice = common_choice_at(id, distribution, i)).name; i++) {
        if (variate_same_name(choice.name, word.text) || names_include(choice.aliases, word.text)) {
            *value = choice.value;
            return true;
        }
    }
    for (size_t i = 0; (choice = common_choice_at(COMMON_SAMPLING, distribution, i)).name; i++)
        if (choice.value != VARIATE_RANDOM && variate_same_name(choice.name, word.text))
            return problem_set(why, 400, common_parameter_at(id)->name,
                               "%s='%s' is not on offer; send sampling=%s",
                               common_parameter_at(id)->name, quote(text).text, choice.name);
    names_search search = {.sent = word.text};
    for (size_t i = 0; (choice = common_choice_at(id, distribution, i)).name; i++)
        names_offer(&search, choice.name, choice.aliases);
    return refuse_choice(text, common_parameter_at(id)->name, &search, why);
}

bool value_read_common(span text, common_id id, const variate_distribution *distribution,
                       uint128 *value, problem *why)
{
    const variate_parameter *parameter = common_parameter_at(id);
    if (parameter->kind == VARIATE_CHOICE)
        return read_common_choice(text, id, distribution, value, why);
    return check_number(number_read_unsigned(value_unbox(text), common_most(id), value), text,
                        parameter, why);
}

static bool read_choice(span text, const variate_parameter *parameter, const char **value,
                        problem *why)
{
    names_word word = names_word_of(value_unbox(text));
    names_search search = {.sent = word.text};
    for (const char *const *choice = parameter->choices; *choice; choice++) {
        if (variate_same_name(*choice, word.text)) {
            *value = *choice;
            return true;
        }
        names_offer(&search, *choice, NULL);
    }
    return refuse_choice(text, parameter->name, &search, why);
}

static bool read_axis(span text, span all, shape *out, problem *why)
{
    const variate_parameter *parameter = common_parameter_at(COMMON_N);
    uint128 length;
    text = span_unwrap(span_trim(text), '"', '"');
    if (out->axes == VARIATE_MAX_AXES)
        return problem_set(why, 400, "n", "n='%s' has too many axes; the most is %d",
                           quote(all).text, VARIATE_MAX_AXES);
    /* [1,000] is a thousand to its author. */
    if (out->axes && span_digit_at(text, 1) && text.start[0] == '0')
        return problem_set(why, 400, "n", "n='%s' %s", quote(all).text, number_fault(NUMBER_COMMA));
    number_status status = number_read_unsigned(text, common_most(COMMON_N), &length);
    if (status != NUMBER_OK)
        return problem_set(why, 400, "n", "in n='%s', '%s' %s; n must be %s", quote(all).text,
                           quote(text).text, list_fault(text, status), parameter->domain);
    shape_append(out, (uint64_t)length);
    return true;
}

bool value_read_shape(span text, shape *out, problem *why)
{
    *out = (shape){0};
    if (!has_list_brackets(text)) {
        uint128 length = 0;
        bool read = value_read_common(text, COMMON_N, NULL, &length, why);
        shape_append(out, (uint64_t)length);
        return read;
    }
    span rest = list_unwrap(text);
    for (bool more = true; more;) {
        more = span_has(rest, ',');
        if (!read_axis(span_split(&rest, ','), text, out, why))
            return false;
    }
    return true;
}

static bool read_formula(span text, const variate_allocator *allocator, variate_argument *out,
                         holding *held, problem *why)
{
    if (span_has(text, '"'))
        text = value_unbox(text);
    if (span_has(text, '\0'))
        return problem_set(why, 400, out->name, "%s='%s' holds a zero byte", out->name,
                           quote(text).text);
    char *copy = memory_take(allocator, text.length + 1, why);
    if (!copy)
        return false;
    *span_copy(copy, text) = '\0';
    *held = (holding){copy, text.length + 1};
    out->formula = copy;
    return true;
}

/* NumPy's way to ask for every i64 from 0 is an excluded bound of 2^63, which no i64 holds. */
static bool is_past_every_integer(span text, const variate_parameter *parameter)
{
    const uint128 past = (uint128)INT64_MAX + 1;
    uint128 value;
    return strcmp(parameter->name, "high") == 0 &&
           number_read_unsigned(text, past, &value) == NUMBER_OK && value == past;
}

bool value_read_single(span text, const variate_parameter *parameter,
                       const variate_allocator *allocator, variate_argument *out, holding *held,
                       problem *why)
{
    *out = (variate_argument){.name = parameter->name, .kind = parameter->kind};
    *held = (holding){0};
    if (parameter->kind == VARIATE_CHOICE)
        return read_choice(text, parameter, &out->choice, why);
    if (parameter->kind == VARIATE_FORMULA)
        return read_formula(text, allocator, out, held, why);
    if (parameter->kind == VARIATE_REAL)
        return check_number(number_read_real(value_unbox(text), &out->real), text, parameter, why);
    if (is_past_every_integer(value_unbox(text), parameter)) {
        out->name = "max";
        out->whole = INT64_MAX;
        return true;
    }
    return check_number(number_read_signed(value_unbox(text), &out->whole), text, parameter, why);
}
