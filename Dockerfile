FROM python:3.11-slim

WORKDIR /src
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY checks checks
COPY dxf_export dxf_export
COPY ifc_bridge ifc_bridge
COPY service service
RUN pip install --no-cache-dir -c constraints.txt . \
    && useradd --create-home ligaco \
    && install -d -o ligaco /data

USER ligaco
WORKDIR /data
ENTRYPOINT ["ligaco"]
CMD ["--help"]
