#include "study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "statistics.h"

static void read_rows(study *self, variate_model *model)
{
    size_t count = self->room * self->width, written;
    int64_t *cells = check_calloc(count + 1, sizeof *cells);

    self->status = variate_model_read(model, cells, count, &written, &self->error);
    REQUIRE(written % self->width == 0 && (self->status || written == count), "%zu values",
            written);
    self->rows = written / self->width;
    self->values = check_calloc(count + 1, sizeof(double));
    for (size_t i = 0; i < written; i++) {
        double *value = study_column(self, i % self->width) + i / self->width;
        memcpy(value, cells + i, sizeof *value);
        if (variate_model_column_at(model, i % self->width)->dtype == VARIATE_I64)
            *value = (double)cells[i];
    }
    free(cells);
}

study study_try(variate_model_spec spec, uint64_t offset, size_t rows)
{
    study self = {.room = rows};
    variate_model *model;

    spec.size = sizeof spec;
    for (const char *c = spec.seed.low ? "" : spec.text; *c; c++)
        spec.seed.high = spec.seed.high * 1000003 + (unsigned char)*c;
    self.status = variate_model_open(&spec, &model, &self.error);
    if (self.status == VARIATE_OK)
        self.status = variate_model_seek(model, offset, rows, &self.error);
    if (self.status == VARIATE_OK) {
        self.width = variate_model_width(model);
        read_rows(&self, model);
    }
    variate_model_close(model);
    return self;
}

study study_draw(variate_model_spec spec, size_t rows)
{
    study self = study_try(spec, 0, rows);

    REQUIRE(self.status == VARIATE_OK, "%s: %s", spec.text, self.error.message);
    return self;
}

void study_free(study *self)
{
    free(self->values);
}

bool study_is_latin(const double *values, size_t stride, size_t count)
{
    bool *taken = check_calloc(count, sizeof *taken), latin = true;

    for (size_t i = 0; i < count && latin; i++) {
        double stratum = floor(values[i * stride] * (double)count);
        latin = stratum >= 0 && stratum < (double)count && !taken[(size_t)stratum];
        taken[latin ? (size_t)stratum : 0] = true;
    }
    free(taken);
    return latin;
}

double study_kendall(const double *x, const double *y, size_t count, double tau)
{
    size_t concordant = 0, pairs = count / 2;

    for (size_t i = 0; i < pairs; i++)
        concordant += (x[i] < x[pairs + i]) == (y[i] < y[pairs + i]);
    return statistics_binomial((double)concordant, (double)pairs, (1 + tau) / 2);
}
