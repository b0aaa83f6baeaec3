"""The HTTP API. Every error is an RFC 9457 problem."""

import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus
from pathlib import Path
from typing import Annotated, Any

import uvicorn
from fastapi import APIRouter, FastAPI, File, Request, Response, UploadFile
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse, RedirectResponse
from fastapi_offline import FastAPIOffline
from starlette.exceptions import HTTPException

from checks.errors import InputError
from checks.model.common import Frozen
from service.inputs import REQUESTS, problems, split_request
from service.jobs import Job, Jobs
from service.results import VERSION, Calculation, Results, calculate

_HOST = "127.0.0.1"
_PROBLEM = "application/problem+json"


class Problem(Frozen):
    type: str = "about:blank"
    title: str
    status: int
    detail: str


def _problem(status: int, detail: str, headers: Any = None) -> JSONResponse:
    problem = Problem(title=HTTPStatus(status).phrase, status=status, detail=detail)
    return JSONResponse(problem.model_dump(), status, headers, media_type=_PROBLEM)


def _job_routes(jobs: Jobs) -> APIRouter:
    router = APIRouter(prefix="/jobs", tags=["jobs"])

    @router.post("", status_code=202)
    def submit_job(
        response: Response,
        model: Annotated[UploadFile, File(description="The IFC model")],
        project: Annotated[UploadFile | None, File(description="A project file")] = None,
        forces: Annotated[UploadFile | None, File(description="A force table")] = None,
    ) -> Job:
        """Starts the check of a whole model."""
        given = {"model": model, "project": project, "forces": forces}
        job = jobs.submit(
            {name: each.file for name, each in given.items() if each and (each.filename or each is model)}
        )
        response.headers["Location"] = f"/v1/jobs/{job.id}"
        return job

    @router.get("/{id}")
    def get_job(id: str) -> Job:
        if job := jobs.get(id):
            return job
        raise HTTPException(404, "There is no such job.")

    @router.get("/{id}/files/{path:path}", response_class=FileResponse)
    def get_file(id: str, path: str) -> FileResponse:
        """One of the job's `files`, such as results.json or model.ifc."""
        job = get_job(id)
        if job.state != "done":
            raise HTTPException(404, f"The job is {job.state}, so it has no files.")
        if file := jobs.file(job, path):
            return FileResponse(file, filename=file.name)
        raise HTTPException(404, "The job has no such file; its `files` lists them.")

    return router


def _check_routes() -> APIRouter:
    router = APIRouter(prefix="/checks", tags=["checks"])
    for kind, model in REQUESTS.items():

        def check(request: model) -> Calculation:  # type: ignore[valid-type]
            """Checks one connection at once."""
            return calculate(*split_request(request))

        router.add_api_route(f"/{kind}", check, methods=["POST"], name=f"check_{kind}")

    @router.post("/{kind}", include_in_schema=False)
    def unknown_kind(kind: str) -> None:
        raise HTTPException(404, f"The kinds of connection are {', '.join(REQUESTS)}.")

    return router


def create_app(data: Path) -> FastAPI:
    jobs = Jobs(data)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        jobs.start()
        yield
        jobs.stop()

    app = FastAPIOffline(
        title="LigAço",
        version=VERSION,
        description="Checks truss joints and column bases to the Brazilian standards.",
        lifespan=lifespan,
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None},
    )
    error = {"description": "A problem", "content": {_PROBLEM: {"schema": Problem.model_json_schema()}}}
    for router in (_job_routes(jobs), _check_routes()):
        app.include_router(router, prefix="/v1", responses={"4XX": error})

    @app.get("/v1/schemas/results.json", tags=["jobs"])
    def results_schema() -> dict[str, Any]:
        """The JSON Schema of results.json."""
        return Results.model_json_schema(mode="serialization")

    @app.get("/healthz")
    def healthz() -> dict[str, str]:
        return {"status": "ok"}

    @app.get("/", include_in_schema=False)
    def home() -> RedirectResponse:
        return RedirectResponse("/docs")

    @app.exception_handler(HTTPException)
    def refused(request: Request, error: HTTPException) -> JSONResponse:
        return _problem(error.status_code, error.detail, error.headers)

    @app.exception_handler(RequestValidationError)
    def invalid(request: Request, error: RequestValidationError) -> JSONResponse:
        return _problem(422, "; ".join(problems(error.errors())))

    @app.exception_handler(Exception)
    def crashed(request: Request, error: Exception) -> JSONResponse:
        return _problem(500, "The service met an error of its own; its log has the cause.")

    return app


def serve(port: int, data: Path) -> None:
    try:
        listener = socket.create_server((_HOST, port))
    except OSError as error:
        raise InputError(
            f"Cannot listen on port {port}: {error.strerror}. Choose another with --port."
        ) from error
    server = uvicorn.Server(uvicorn.Config(create_app(data)))
    print(f"LigAço is at http://{_HOST}:{port}/docs", flush=True)
    server.run([listener])
