#include "support/identity.h"

#include <gnutls/x509.h>

#include "support/expect.h"
#include "support/scratch.h"

identity identity_make(const char *certificate_name, const char *key_name)
{
    gnutls_x509_privkey_t key;
    gnutls_x509_crt_t certificate;
    gnutls_x509_privkey_init(&key);
    gnutls_x509_privkey_generate(key, GNUTLS_PK_ECDSA,
                                 GNUTLS_CURVE_TO_BITS(GNUTLS_ECC_CURVE_SECP256R1), 0);
    gnutls_x509_crt_init(&certificate);
    gnutls_x509_crt_set_version(certificate, 3);
    gnutls_x509_crt_set_serial(certificate, "\1", 1);
    gnutls_x509_crt_set_dn(certificate, "CN=test", NULL);
    gnutls_x509_crt_set_subject_alt_name(certificate, GNUTLS_SAN_IPADDRESS, "\177\0\0\1", 4, 0);
    gnutls_x509_crt_set_activation_time(certificate, time(NULL) - 60);
    gnutls_x509_crt_set_expiration_time(certificate, time(NULL) + 3600);
    gnutls_x509_crt_set_key(certificate, key);
    assert_int_equal(gnutls_x509_crt_sign2(certificate, certificate, key, GNUTLS_DIG_SHA256, 0), 0);

    char pem[2][4096];
    gnutls_x509_crt_export(certificate, GNUTLS_X509_FMT_PEM, pem[0], &(size_t){sizeof *pem});
    gnutls_x509_privkey_export(key, GNUTLS_X509_FMT_PEM, pem[1], &(size_t){sizeof *pem});
    gnutls_x509_crt_deinit(certificate);
    gnutls_x509_privkey_deinit(key);
    return (identity){scratch_write(certificate_name, pem[0]), scratch_write(key_name, pem[1])};
}
