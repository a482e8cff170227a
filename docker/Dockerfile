# From the top folder: docker build -f docker/Dockerfile -t variated .

ARG BASE=debian:bookworm-slim
FROM ${BASE} AS build

# Before the sources, so that changing one does not repeat this.
RUN apt-get -qq update && DEBIAN_FRONTEND=noninteractive apt-get -qq install -y \
    --no-install-recommends make gcc libc6-dev pkg-config libmicrohttpd-dev libjansson-dev \
    libsodium-dev libinih-dev libsystemd-dev libgnutls28-dev libxxhash-dev

WORKDIR /source
COPY . .
RUN make build/variated CFLAGS=-O2
RUN install -D -s build/variated /image/usr/bin/variated \
    && install -D -m 644 -t /image/usr/share/variated core/math/joe_kuo.LICENSE \
    && ldd build/variated | grep -o '/[^ ]*' | xargs cp --parents --dereference -t /image

# The licence of each library, the full texts that those refer to, and our own.
RUN for library in $(ldd build/variated | grep -o '/[^ ]*' | xargs realpath); do \
        package=$(dpkg-query --search "*/${library##*/}" | head -n 1 | cut -d : -f 1) \
        && install -D -m 644 -t "/image/usr/share/doc/$package" "/usr/share/doc/$package/copyright" \
        || exit; \
    done \
    && cp -R --parents /usr/share/common-licenses /image \
    && install -D -m 644 LICENSE /image/usr/share/doc/variated/copyright

FROM scratch
COPY --from=build /image /
USER 65532:65532
ENV VARIATED_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=10s CMD ["/usr/bin/variated", "health"]
ENTRYPOINT ["/usr/bin/variated"]
