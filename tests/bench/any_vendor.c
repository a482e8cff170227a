/*
 * oneMKL uses its AVX2 and AVX-512 code only where these say that Intel made the CPU. Loaded before
 * it, they let the benchmark meet it at its best on AMD's too. The second is 2025's name.
 */
typedef int question(void);

question mkl_serv_intel_cpu_true;
question *mkl_serv_get_cpu_true(void);

int mkl_serv_intel_cpu_true(void)
{
    return 1;
}

question *mkl_serv_get_cpu_true(void)
{
    return mkl_serv_intel_cpu_true;
}
