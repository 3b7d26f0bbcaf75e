ARG BASE=docker.io/library/debian:bookworm-slim

FROM $BASE AS build
RUN apt-get update \
    && apt-get install -y --no-install-recommends default-jdk-headless maven gcc libc6-dev libamplsolver-dev \
        libopenblas-pthread-dev libmetis5 python3 \
    && useradd --create-home builder
COPY --chown=builder . /home/builder/jalsolve
USER builder
WORKDIR /home/builder
RUN jalsolve/src/release/release.sh -o . archive \
    && mkdir unpacked \
    && tar -xzf jalsolve-*.tar.gz -C unpacked --strip-components=1

FROM $BASE
RUN useradd --uid 10001 jalsolve \
    && install -d -o jalsolve /work \
    && ln -s /opt/jalsolve/bin/jalsolve /usr/local/bin/jalsolve \
    && mkdir -p /opt/jalsolve/ipopt \
    && ln -s /opt/jalsolve/bin/jalsolve /opt/jalsolve/ipopt/ipopt \
    && ln -s /opt/jalsolve/bin/jalsolve /opt/jalsolve/ipopt/ipopt_sens
COPY --from=build --chown=0:0 /home/builder/unpacked /opt/jalsolve
# Neither a cache nor a resident solver would outlive the container.
ENV JALSOLVE_CACHE="" JALSOLVE_RESIDENT=no
USER 10001
WORKDIR /work
ENTRYPOINT ["jalsolve"]
CMD ["--help"]
