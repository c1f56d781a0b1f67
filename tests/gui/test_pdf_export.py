"""A PDF can be written beside FreeCAD's own windows, from its main thread or a worker."""

from concurrent.futures import ThreadPoolExecutor

import pypdf

from stability_wb.report import write_report
from tests.support.printed import reports
from tests.support.printed.pdf_text import page_text


def test_the_main_thread_and_a_worker_write_the_same_pages(spin, tmp_path):
    report = reports.report_of(reports.weights(), reports.lever_chart())
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(write_report, report, tmp_path / "worker.pdf")
        spin(60, until=job.done)
    job.result()
    write_report(report, tmp_path / "main.pdf")
    worker, main = (
        page_text(pypdf.PdfReader(tmp_path / name).pages[0]) for name in ("worker.pdf", "main.pdf")
    )
    assert reports.FOREIGN in main
    assert worker == main
