"""Adds the pages to the application."""

from pathlib import Path

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from ..workflow.registry import Registry
from . import (
    account_pages,
    admin_pages,
    annotations,
    api_docs,
    calculator,
    citations,
    claiming,
    curating,
    data_sets,
    delivery,
    depositing,
    editing,
    finding,
    full_text,
    history,
    ipr,
    items,
    licences,
    life_cycle,
    mappings,
    notification_pages,
    open_data,
    orphans,
    out_of_commerce,
    research,
    searching,
    sign_up_pages,
    things,
    uploads,
    watching_pages,
)
from .errors import answer_browsers_with_pages
from .sign_in_pages import add_signing_in


def add_pages(app: FastAPI, registry: Registry) -> None:
    for pages in (
        api_docs,
        calculator,
        account_pages,
        admin_pages,
        claiming,
        curating,
        delivery,
        depositing,
        finding,
        history,
        notification_pages,
        open_data,
        orphans,
        ipr,
        licences,
        out_of_commerce,
        data_sets,
        mappings,
        life_cycle,
        editing,
        citations,
        items,
        annotations,
        full_text,
        things,
        research,
        searching,
        sign_up_pages,
        uploads,
        watching_pages,
    ):
        app.include_router(pages.routes(registry))
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    answer_browsers_with_pages(app)
    add_signing_in(app)
