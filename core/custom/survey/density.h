/* Finds all of a density's mass. */
#ifndef CUSTOM_SURVEY_DENSITY_H
#define CUSTOM_SURVEY_DENSITY_H

#include "custom/survey/survey.h"

/* Fills the survey's cells, whose unit of mass is 2^*unit, or refuses with the cause. */
variate_status density_survey(struct survey *survey, double *unit);

#endif
