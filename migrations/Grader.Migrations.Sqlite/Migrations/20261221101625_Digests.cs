using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Grader.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    public partial class Digests : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(name: "Digest", table: "Submissions", type: "TEXT", nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Submissions_AssignmentId_MemberId_Problem_Digest",
                table: "Submissions",
                columns: new[] { "AssignmentId", "MemberId", "Problem", "Digest" }
            );
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(name: "IX_Submissions_AssignmentId_MemberId_Problem_Digest", table: "Submissions");

            migrationBuilder.DropColumn(name: "Digest", table: "Submissions");
        }
    }
}
