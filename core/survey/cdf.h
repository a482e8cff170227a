/* Follows a CDF from one end to the other. */
#ifndef SURVEY_CDF_H
#define SURVEY_CDF_H

#include "survey/survey.h"

/* Fills the survey's cells, whose masses add up to 1, or refuses with the cause. */
variate_status cdf_survey(struct survey *survey);

#endif
