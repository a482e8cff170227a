# Each way of deploying, tried from outside the checkout. docs/deployment.md says what each shows.

MPI_PACKAGES := openmpi-bin libopenmpi-dev libcurl4-openssl-dev

# $(call deploy_test,SCRIPT,PACKAGES[,TARGETS])
define deploy_test
@$(NEED) $(BUILD_PACKAGES) curl $(2)
+@$(MAKE) all $(3)
+@tests/deploy/$(1) $(BUILD)
endef

.PHONY: test-install test-activation test-cluster test-deb test-systemd test-container \
	test-portability test-avx512 test-slurm test-kubernetes
test-install:
	$(call deploy_test,test-install,binutils mandoc)

test-activation:
	$(call deploy_test,test-activation,systemd)

test-cluster:
	$(call deploy_test,test-cluster,haproxy python3-numpy $(MPI_PACKAGES))

test-deb:
	$(call deploy_test,test-deb,git mmdebstrap,deb)

test-systemd:
	$(call deploy_test,test-systemd,mmdebstrap systemd-container openssl,deb)

test-container:
	$(call deploy_test,test-container,mmdebstrap podman buildah runc haproxy docker-compose \
		python3-kubernetes python3-yaml)

test-portability:
	$(call deploy_test,test-portability,clang gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
		qemu-user mmdebstrap python3)

# BOCHS=1 emulates even where the CPU would do. Without VAES, the widest AES engine would not run.
AVX512_FLAGS := avx512f avx512dq avx512vl avx512bw avx512cd vaes
BOCHS ?= $(if $(filter-out $(shell grep -m 1 ^flags /proc/cpuinfo),$(AVX512_FLAGS)),1)
EMULATE = $(filter-out 0,$(BOCHS))
BOCHS_PACKAGES := bochs bochs-term bochsbios vgabios genisoimage

test-avx512:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(if $(EMULATE),$(BOCHS_PACKAGES))
	@$(MAKE) $(BUILD)/tests/core/test_known_answers $(BUILD)/tests/core/test_engines \
		$(if $(EMULATE),$(BUILD)/deploy/guest)
	@tests/deploy/test-avx512 $(BUILD) $(if $(EMULATE),in_bochs,natively)

test-slurm:
	$(call deploy_test,test-slurm,iproute2 libmunge2 libhwloc15 libnuma1,$(BUILD)/deploy/slurm)

test-kubernetes:
	@$(NEED) curl iproute2 openssl
	@$(MAKE) $(BUILD)/deploy/kubernetes/bin/kubectl
	@tests/deploy/test-kubernetes $(BUILD)

$(BUILD)/deploy/guest:
	tests/deploy/unpack $@ busybox-static isolinux syslinux-common \
		$$(apt-cache depends linux-image-cloud-amd64 | sed -n 's/.*Depends: linux-image/linux-image/p')

$(BUILD)/deploy/slurm:
	tests/deploy/unpack $@ munge slurmctld slurmd slurm-client slurm-wlm-basic-plugins

$(BUILD)/deploy/kubernetes/bin/kubectl:
	@command -v micromamba >/dev/null || { echo 'This step needs micromamba.' >&2; exit 1; }
	micromamba create -q -y -p $(abspath $(@D)/..) --override-channels -c conda-forge \
		etcd kubernetes-server=1.34 kubernetes-client=1.34

MORE_LINT_PACKAGES += libopenmpi-dev
$(BUILD)/lint/docs/examples/mpi/%.ok: MORE_TIDY_FLAGS += \
	$(patsubst -I%,-isystem %,$(call cflags_of,ompi-c))
