#include "refusal.h"

#include <string.h>

#include "check.h"
#include "recipe.h"

void refusal_expect(const char *text, const char *parameter, const char *detail)
{
    recipe *request = recipe_new("%s", text);
    variate_error error = recipe_refusal(request);

    EXPECT(!strcmp(error.parameter, parameter) && strstr(error.message, detail), "%s: %s: %s", text,
           error.parameter, error.message);
    recipe_free(request);
}
