# The students' image for values.yaml. From the top of the clone:
#   docker build -f hub/Dockerfile --build-arg JUPYTERHUB_VERSION=<the chart's app version> -t <name>:<tag> .
FROM python:3.12-slim

ARG JUPYTERHUB_VERSION
COPY pyproject.toml README.md LICENSE /tmp/course/
COPY fem_lessons /tmp/course/fem_lessons
COPY notebooks /tmp/course/notebooks
RUN pip install --no-cache-dir /tmp/course "jupyterhub==${JUPYTERHUB_VERSION:?give the app version of the chart}"

# A course of your own, packed by `fem-lessons copy course.zip --course FOLDER`:
# COPY --chmod=644 course.zip /opt/course.zip

# The chart runs the server as user 1000, and mounts the student's volume on this home folder.
RUN useradd --create-home --uid 1000 jovyan
USER 1000
WORKDIR /home/jovyan
