#include "request/value.h"

#include "request/list.h"
#include "text/names.h"

span value_unbox(span text)
{
    return span_unwrap(span_unwrap(text, '[', ']'), '"', '"');
}

static bool check_number(number_status status, span text, const variate_parameter *parameter,
                         problem *why)
{
    if (status == NUMBER_OK)
        return true;
    bool list = status == NUMBER_COMMA && text.start[0] == '[';
    return problem_set(why, 400, parameter->name, "%s='%s' %s; it must be %s", parameter->name,
                       quote(text).text, list ? "is a list" : number_fault(status),
                       parameter->domain);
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

bool value_read_argument(span text, const variate_parameter *parameter,
                         const variate_allocator *allocator, variate_argument *out, problem *why)
{
    *out = (variate_argument){.name = parameter->name, .kind = parameter->kind};
    switch (parameter->kind) {
    case VARIATE_REAL:
        return check_number(number_read_real(value_unbox(text), &out->real), text, parameter, why);
    case VARIATE_WHOLE:
        return check_number(number_read_signed(value_unbox(text), &out->whole), text, parameter,
                            why);
    case VARIATE_CHOICE:
        return read_choice(text, parameter, &out->choice, why);
    default:
        return list_read(text, parameter, allocator, out, why);
    }
}
