#include "encode/npy.h"

#include "text/digits.h"

char *npy_write_header(char *out, const request *checked, size_t width)
{
    static const char *const types[] = {
        [VARIATE_F64] = "<f8", [VARIATE_F32] = "<f4", [VARIATE_I64] = "<i8", [VARIATE_U8] = "|u1"};
    /* The magic, the version, and the length of what follows these ten bytes. */
    static const unsigned char start[] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, NPY_HEADER_SIZE - 10,
                                          0};
    char *end = out + NPY_HEADER_SIZE;
    out = stpcpy(mempcpy(out, start, sizeof start), "{'descr': '");
    out = stpcpy(stpcpy(out, types[checked->dtype]), "', 'fortran_order': False, 'shape': (");
    out = stpcpy(digits_write_unsigned(out, checked->n), ",");
    if (checked->distribution->rows)
        out = digits_write_unsigned(stpcpy(out, " "), width);
    out = stpcpy(out, "), }");
    memset(out, ' ', (size_t)(end - out));
    end[-1] = '\n';
    return end;
}
