from stability_wb.common.addon import source_digest


def test_line_endings_do_not_make_another_release(tmp_path):
    def digest(source):
        (tmp_path / "module.py").write_bytes(source)
        return source_digest(tmp_path)

    assert digest(b"a = 1\nb = 2\n") == digest(b"a = 1\r\nb = 2\r\n") != digest(b"a = 1\nb = 3\n")
