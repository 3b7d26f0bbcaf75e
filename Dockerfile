FROM debian:bookworm-slim AS build
RUN apt-get update \
    && apt-get install -y --no-install-recommends default-jdk-headless maven gcc libc6-dev libamplsolver-dev \
    && useradd --create-home builder
COPY --chown=builder . /home/builder/jalsolve
USER builder
WORKDIR /home/builder
RUN jalsolve/src/release/release.sh -o . archive \
    && mkdir unpacked \
    && tar -xzf jalsolve-*.tar.gz -C unpacked --strip-components=1

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends libopenblas0-pthread libmetis5 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 jalsolve \
    && install -d -o jalsolve /work \
    && ln -s /opt/jalsolve/bin/jalsolve /usr/local/bin/jalsolve
COPY --from=build --chown=0:0 /home/builder/unpacked /opt/jalsolve
# Java sizes its heap and threads by the container's limits, but OpenBLAS would start a thread for each of the host's
# cores. A cache would not outlive the container.
ENV OPENBLAS_NUM_THREADS=1 JALSOLVE_CACHE=""
USER 10001
WORKDIR /work
ENTRYPOINT ["jalsolve"]
CMD ["--help"]
