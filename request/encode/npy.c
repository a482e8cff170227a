#include "encode/npy.h"

#include "text/digits.h"

char *npy_write_header(char *out, variate_dtype dtype, const shape *lengths)
{
    static const char *const types[] = {
        [VARIATE_F64] = "<f8", [VARIATE_F32] = "<f4", [VARIATE_I64] = "<i8", [VARIATE_U8] = "|u1"};
    /* The magic, the version, and the length of what follows these ten bytes. */
    static const unsigned char start[] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, NPY_HEADER_SIZE - 10,
                                          0};
    char *end = out + NPY_HEADER_SIZE;
    out = stpcpy(span_copy(out, (span){(const char *)start, sizeof start}), "{'descr': '");
    out = stpcpy(stpcpy(out, types[dtype]), "', 'fortran_order': False, 'shape': (");
    for (size_t axis = 0; axis < lengths->axes; axis++)
        out = digits_write_unsigned(stpcpy(out, axis ? ", " : ""), lengths->lengths[axis]);
    out = stpcpy(out, lengths->axes == 1 ? ",), }" : "), }");
    memset(out, ' ', (size_t)(end - out));
    end[-1] = '\n';
    return end;
}
