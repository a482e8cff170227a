#include "files/file.h"

#include <stdarg.h>
#include <stdio.h>

bool file_refuse(const file *self, const char *format, ...)
{
    char fault[sizeof self->why->detail - sizeof self->why->parameter];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    return problem_set(self->why, 400, self->parameter, "%s: %s",
                       self->parameter ? self->parameter : "the body", fault);
}

void file_note(const file *self, const char *format, ...)
{
    char note[NOTES_ROOM / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    if (self->notes)
        notes_add(self->notes, "In %s, %s", self->parameter ? self->parameter : "the body", note);
}

const char *file_foreign_kind(span bytes)
{
    static const struct {
        const char *magic, *kind;
    } kinds[] = {
        {"PK\x03\x04", "a zip file, as xlsx, ods and npz are"},
        {"\xD0\xCF\x11\xE0", "an xls workbook"},
        {"\x1F\x8B", "a gzip file, as rds and RData are"},
        {"\x28\xB5\x2F\xFD", "a zstd file"},
        {"\xFD\x37zXZ", "an xz file"},
        {"\x89HDF", "an HDF5 or NetCDF file"},
        {"MATLAB 5.0 MAT", "a MAT file"},
        {"MATLAB 7.3 MAT", "a MAT file"},
        {"PAR1\x15", "a Parquet file"},
        {"ARROW1", "an Arrow file"},
        {"\x80\x04\x95", "a pickle"},
        {"\x80\x05\x95", "a pickle"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (span_take(&bytes, kinds[i].magic))
            return kinds[i].kind;
    return NULL;
}

bool file_can_fill(const variate_parameter *parameter)
{
    return parameter->per_value || parameter->kind == VARIATE_LIST ||
           parameter->kind == VARIATE_WHOLE_LIST || parameter->kind == VARIATE_MATRIX;
}
