#include "parse/repeat.h"

#include "basics.h"
#include "parse/argument.h"
#include "parse/common.h"

void repeat_spell(spelling *out, span name, span value, field_source source)
{
    out->name = names_word_of(name);
    out->source = source;
    out->one_entry = false;
    out->value_length = least(value.length, sizeof out->value);
    if (value.length)
        memcpy(out->value, value.start, out->value_length);
}

static quotation value_of(const spelling *sent)
{
    return quote((span){sent->value, sent->value_length});
}

/* This is how requests, httr and many others send the entries of an array. */
static bool is_run(const spelling *first, const spelling *second)
{
    return first->source == second->source && first->source != FIELD_IN_JSON &&
           strcmp(first->name.text, second->name.text) == 0;
}

static bool refuse(const char *name, const spelling *first, const spelling *second,
                   const char *advice, problem *why)
{
    return problem_set(why, 400, name, "%s was sent twice, as %s='%s' and as %s='%s'; %s", name,
                       first->name.text, value_of(first).text, second->name.text,
                       value_of(second).text, advice);
}

bool repeat_check(request *out, const char *name, bool takes_list, bool equal,
                  const spelling *first, const spelling *second, problem *why)
{
    bool may_be_list = takes_list && is_run(first, second);
    if (equal && may_be_list)
        notes_add(&out->notes,
                  "%s was sent more than once, and read as one number. For a list or a shape, send "
                  "it once, in brackets: %s=[%s,%s]",
                  first->name.text, first->name.text, value_of(first).text, value_of(first).text);
    if (equal)
        return true;
    if (may_be_list)
        return refuse(name, first, second, "send one value, or one list in brackets, as in [3,4]",
                      why);
    /* NumPy calls a binomial's trials `n`, and R calls them `size`. */
    if (strcmp(name, "n") == 0 && variate_find_parameter(out->distribution, "trials"))
        return refuse(name, first, second,
                      "both say how many values to serve; the number of trials is called 'trials'",
                      why);
    return refuse(name, first, second, "send one value", why);
}

/* The room doubles, so that a long run takes linear time. */
static bool append(request *out, size_t index, double entry, problem *why)
{
    variate_argument *list = &out->arguments[index];
    holding *held = &out->held[index];
    if (list->length * sizeof entry == held->size) {
        holding larger = {memory_take(out->host.allocator, 2 * held->size, why), 2 * held->size};
        if (!larger.memory)
            return false;
        memcpy(larger.memory, held->memory, held->size);
        memory_return(out->host.allocator, held->memory, held->size);
        *held = larger;
        list->values = larger.memory;
    }
    ((double *)held->memory)[list->length++] = entry;
    return true;
}

bool repeat_argument(request *out, size_t index, const variate_argument *again,
                     const spelling *first, const spelling *second, problem *why)
{
    const variate_argument *kept = &out->arguments[index];
    bool per_value = common_find_parameter(out->distribution, kept->name)->per_value;
    if (per_value || !(first->one_entry || second->one_entry))
        return repeat_check(out, kept->name, per_value && !kept->values,
                            argument_equal(kept, again), first, second, why);
    /* A matrix's entries would not tell its shape. */
    if (first->one_entry && second->one_entry && is_run(first, second) &&
        kept->kind != VARIATE_MATRIX)
        return append(out, index, again->values[0], why);
    return refuse(kept->name, first, second, "send it once, with commas between its entries", why);
}
