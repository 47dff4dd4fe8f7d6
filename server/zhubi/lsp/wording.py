"""What the server itself says. The wording of findings is in the rule tables."""

from zhubi.rules import Wording

REPLACE = Wording("Change to “{new}”", "改为“{new}”")
INSERT = Wording("Insert “{new}”", "补上“{new}”")
DELETE = Wording("Delete “{old}”", "删去“{old}”")
ADD_TO_PROJECT = Wording("Add “{word}” to the project's word list", "把“{word}”加入项目词表")
ADD_TO_USER = Wording("Add “{word}” to my word list", "把“{word}”加入个人词表")
IGNORE = Wording("Ignore this finding", "忽略此处")
DISABLE = Wording("Switch off {rule}", "关闭规则 {rule}")
THROUGHOUT = Wording("{action} in all {count} places", "{action}（全文 {count} 处）")
FIX_ALL = Wording("Apply all safe zhubi fixes", "应用 zhubi 的全部可靠修改")

TYPED = Wording("Typed: ", "原文：")
SUGGESTED = Wording("Suggested: ", "建议：")
WRONG = Wording("Wrong: ", "误：")
RIGHT = Wording("Right: ", "正：")

CHECKING = Wording("Checking {name}", "正在检查 {name}")
TOO_LONG = Wording(
    "{name} is not checked, as it has over {limit:,} characters.", "{name} 超过 {limit:,} 字，未作检查。"
)
PAST_A_LIMIT = Wording("{name} is not checked: {error}.", "{name} 未作检查：{error}。")
FAILED = Wording("{name} could not be checked. The log says where it failed.", "无法检查 {name}，详情见日志。")
UNKNOWN_FORMAT = Wording(
    "{name} is in an unknown format, so no fix in it is safe.", "无法识别 {name} 的格式，不会自动应用任何修改。"
)
MORE_PROBLEMS = Wording("…and {count} more", "……另有 {count} 处")
NO_PROJECT = Wording(
    "This document is in no project, so the change went to {path}.", "此文档不属于任何项目，已改为写入 {path}。"
)
STILL_ON = Wording(
    "{rule} was switched off in {path}, but other settings switch it on again.",
    "已在 {path} 中关闭 {rule}，但其他设置又开启了它。",
)
