FROM ubuntu:24.04
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0 gcc gdb gdb-multiarch git \
 && rm -rf /var/lib/apt/lists/*
