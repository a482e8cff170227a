/* Follows a CDF from one end to the other. */
#ifndef CUSTOM_SURVEY_CDF_H
#define CUSTOM_SURVEY_CDF_H

#include "custom/survey/survey.h"

/* Fills the survey's cells, whose masses add up to 1, or refuses with the cause. */
variate_status cdf_survey(struct survey *survey);

/* After it: notes a bound at which the CDF may have been meant to jump. */
void cdf_note_ends(struct survey *survey);

#endif
