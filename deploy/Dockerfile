# Build from the top of the repository: docker build -f deploy/Dockerfile -t rollerspec:2.0.0 .
FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY pyproject.toml README.md deploy/constraints.txt ./
COPY service service
COPY migrations migrations
COPY openapi/openapi.json openapi/
RUN python -m venv --without-pip /opt/rollerspec \
    && python -m pip --python /opt/rollerspec/bin/python install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/rollerspec /opt/rollerspec
# The fonts are for reports in Japanese and Korean. Debian keeps one version of them, so none is pinned.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home rollerspec
ENV PATH="/opt/rollerspec/bin:$PATH"
USER 10001
EXPOSE 8000
# Straight to the service, whatever http_proxy says.
HEALTHCHECK CMD ["python", "-c", "from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/readyz', timeout=3)"]
ENTRYPOINT ["rollerspec"]
CMD ["serve", "--host", "0.0.0.0"]
